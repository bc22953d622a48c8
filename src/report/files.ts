// The files that a dry run can give, each made only when it is asked for.
import { patchSdf } from '../formats/sdf.ts';
import { writeStl } from '../formats/stl.ts';
import { profileCsv } from '../formats/trace-csv.ts';
import { patchX3p } from '../formats/x3p.ts';
import type { Outcome } from '../pipeline/outcome.ts';
import { partMesh, type PartMesh, trianglesOf } from '../simulate/part-mesh.ts';
import { renderReport } from './report.ts';

export interface OutputFile {
  name: string;
  contents(): string | Uint8Array;
}

/** A program with errors is left out, so that it cannot reach a machine. */
export function outputFiles(outcome: Outcome): OutputFile[] {
  const { result, program, dryRun } = outcome;
  if (!dryRun) return [];
  const date = new Date();
  return [
    ...(program && result.ok && result.operations.some(({ plan }) => plan)
      ? [{ name: program.file, contents: () => program.text }]
      : []),
    { name: 'report.html', contents: () => renderReport(outcome) },
    { name: 'result.json', contents: () => `${JSON.stringify(result, undefined, 2)}\n` },
    { name: 'part.stl', contents: () => stlOf(partMesh(dryRun.section, dryRun.cuts)) },
    ...dryRun.measurements.flatMap(({ profile, patch }, i) => [
      ...(profile ? [{ name: `profile-${i + 1}.csv`, contents: () => profileCsv(profile) }] : []),
      ...(patch
        ? [
            { name: `surface-${i + 1}.sdf`, contents: () => patchSdf(patch, date) },
            { name: `surface-${i + 1}.x3p`, contents: () => patchX3p(patch, date) },
          ]
        : []),
    ]),
  ];
}

function stlOf(mesh: PartMesh): Uint8Array {
  return writeStl(mesh.points, trianglesOf(mesh));
}
