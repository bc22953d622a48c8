// The program, with the playhead's line or the machine's.
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Bench } from './use-bench.ts';
import { Editor } from './editor.tsx';
import { FileButton } from './parts.tsx';

interface Props {
  bench: Bench;
  /** A new object moves the cursor to its line. */
  jump?: { line: number };
  check(file: File): void;
}

export function ProgramPane({ bench, jump, check }: Props): JSX.Element {
  const { job, data, dryRun, selection, machine } = bench;
  const { latest } = dryRun;
  const file = job.program?.file ?? latest?.program?.file;
  const diagnostics = useMemo(
    () => latest?.result.diagnostics.filter((each) => file && each.file === file) ?? [],
    [latest],
  );
  const { stage, progress } = machine.state;
  const running =
    stage === 'streaming' && progress ? (progress.line ?? (progress.acknowledged || progress.sent)) : undefined;
  return (
    <section aria-label="Program">
      <div class="bar">
        <h2 class="grow">{job.program ? `${file} (your own)` : (file ?? 'No program')}</h2>
        {job.program && data?.operations !== undefined ? (
          <button onClick={() => job.edit(() => ({ program: undefined }))}>Back to the job's</button>
        ) : (
          <FileButton label="Check another…" onFile={check} />
        )}
      </div>
      <Editor
        label="Program"
        text={job.program?.text ?? latest?.program?.text ?? ''}
        diagnostics={diagnostics}
        marked={running ?? (file ? selection.line : undefined)}
        jump={jump}
        onChange={(text) => job.edit(() => ({ program: { text, file: file ?? 'program.nc' } }), 'program')}
        onLine={selection.goToLine}
      />
    </section>
  );
}
