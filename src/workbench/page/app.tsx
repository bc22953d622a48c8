// The page: the job on the left, what it gives in the middle, its program and its findings on the right.
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { Wording } from '../../core/wording.ts';
import type { Start } from '../api.ts';
import { useBench } from './use-bench.ts';
import { Findings } from './findings.tsx';
import { Header } from './header.tsx';
import { JobPane } from './job/job-pane.tsx';
import type { OpenJob } from './job/use-job-file.ts';
import { RunBar } from './machine/run-bar.tsx';
import { type Mark, marksOf, spotOfKey } from './marks.ts';
import { Say } from './parts.tsx';
import { ProgramPane } from './program-pane.tsx';
import { ResultPane } from './results/result-pane.tsx';
import { useOpening } from './use-opening.ts';

export function App({ token, start, first }: { token: string; start: Start; first: OpenJob }): JSX.Element {
  const bench = useBench(token, start, first);
  const { job, data, dryRun, selection } = bench;
  const { latest, view } = dryRun;
  const opening = useOpening(bench);
  const [jumps, setJumps] = useState<Partial<Record<'job' | 'program', { line: number }>>>({});
  const [sought, seek] = useState<Mark>();
  const [pointKey, point] = useState<string>();
  const units = latest?.units ?? view?.units ?? 'mm';
  const say = useMemo(() => new Wording(units), [units]);
  const marks = useMemo(() => marksOf(latest, data), [latest]);

  const select = ({ file, line, operation }: Diagnostic): void => {
    if (line && file === latest?.program?.file) selection.goToLine(line);
    else if (operation) selection.pick(operation - 1);
  };
  const goToLine = (diagnostic: Diagnostic): void => {
    select(diagnostic);
    setJumps({ [diagnostic.file === job.file ? 'job' : 'program']: { line: diagnostic.line ?? 1 } });
  };
  const show = (mark: Mark): void => {
    if (mark.time === undefined) select(mark.diagnostic);
    else selection.scrub(mark.time);
    seek({ ...mark });
  };
  const linksOf = (diagnostic: Diagnostic): JSX.Element => {
    const { file, line } = diagnostic;
    const mark = marks.find((each) => each.diagnostic === diagnostic);
    const isOpen = file === job.file || file === (job.program ?? latest?.program)?.file;
    return (
      <>
        {mark && <button onClick={() => show(mark)}>Show place {mark.number}</button>}
        {line &&
          (isOpen ? (
            <button onClick={() => goToLine(diagnostic)}>
              {file}:{line}
            </button>
          ) : (
            `${file}:${line}`
          ))}
      </>
    );
  };
  return (
    <Say.Provider value={say}>
      <RunBar {...bench.machine} />
      <Header bench={bench} token={token} examples={start.examples} opening={opening} />
      <main>
        <JobPane bench={bench} drafting={opening.drafting} jump={jumps.job} point={point} />
        <ResultPane
          bench={bench}
          opening={opening}
          marks={marks}
          sought={sought}
          pointed={spotOfKey(data, pointKey)?.at}
        />
        <div class="side">
          <ProgramPane bench={bench} jump={jumps.program} check={(file) => opening.open(file, 'rival')} />
          <section aria-label="Diagnostics" tabIndex={0}>
            <Findings diagnostics={job.notices} linksOf={linksOf} />
            <Findings diagnostics={latest?.result.diagnostics ?? []} linksOf={linksOf} />
          </section>
        </div>
      </main>
    </Say.Provider>
  );
}
