import { draftJob } from '../../src/draft/part/draft.ts';
import { loadMachine, simulate } from '../../src/index.ts';
import { cadOf, pointsAlong, REQUEST } from '../drawing/sheets.ts';
import { jobOf } from '../helpers.ts';

/** `drawing` is the text of a DXF file, or a model. */
export function drafted(
  drawing,
  { machine = 'turn-mill', material = undefined, toolList = undefined, ...options } = {},
) {
  const names = { job: 'Part', machine, material, toolList: toolList && 'turret.yaml' };
  const files = { machine: loadMachine, read: (file) => ({ text: toolList, file }), cad: cadOf };
  const cad = typeof drawing === 'string' ? cadOf(drawing) : drawing;
  const draft = draftJob(cad, { file: 'job.yaml', files, names, setting: REQUEST.setting, ...options });
  return { ...draft, job: () => jobOf(draft.text, { files: { 'turret.yaml': toolList } }) };
}

export const faultsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity !== 'info').map(({ code, message }) => `${code}: ${message}`);

function distanceTo(outlines, z, x) {
  const distances = outlines.flatMap((outline) =>
    outline.map((a, i) => {
      const b = outline[(i + 1) % outline.length];
      const share = ((z - a.z) * (b.z - a.z) + (x - a.x) * (b.x - a.x)) / ((b.z - a.z) ** 2 + (b.x - a.x) ** 2 || 1);
      const within = Math.max(0, Math.min(1, share));
      return Math.hypot(z - a.z - within * (b.z - a.z), x - a.x - within * (b.x - a.x));
    }),
  );
  return distances.reduce((least, each) => Math.min(least, each), Infinity);
}

/**
 * How far the drawn contours lie from what the program cuts, with either end held. It does not use the job's own `part`.
 * Points near a sharp corner are left out, since a tool leaves its radius there.
 */
export function strayOf(text, { outside, inside, length }, nearCorner = 0.42) {
  // This stock is that of a rigid set-up, for which nothing is to be compensated.
  const job = jobOf(text.replaceAll(', compensate: true', ''));
  const outlines = simulate(job, { level: 'profile' }).dryRun.section.outlines(0.001);
  const corners = [...outside, ...inside];
  const probes = [outside, inside]
    .flatMap(pointsAlong)
    .filter(([z, x]) => corners.every(([cz, cx]) => Math.hypot(z - cz, x - cx) >= nearCorner));
  const strayWith = (zOf) => Math.max(...probes.map(([z, x]) => distanceTo(outlines, zOf(z), x)));
  return Math.min(
    strayWith((z) => z),
    strayWith((z) => -length - z),
  );
}
