// The top bar: files, undo, the control, downloads and the verdict.
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { DIALECTS } from '../../machine/control.ts';
import { verdictText } from '../../report/verdict.ts';
import type { Bench } from './use-bench.ts';
import { emptyJob } from './job/additions.ts';
import { fetchJob, type JobFile, type OpenJob } from './job/use-job-file.ts';
import { FileButton, Menu } from './parts.tsx';
import { diagnosticsOf } from './server.ts';
import type { Opening } from './use-opening.ts';

interface Props {
  bench: Bench;
  token: string;
  examples: Record<string, string>;
  opening: Opening;
}

const VERDICT_COLOURS = { ready: 'good', look: 'warning', refused: 'error' };
/** In ms. A browser that asks where to save needs the address until then. */
const KEEP_DOWNLOAD = 60_000;

function saveAs(job: JobFile): void {
  const file = prompt("Save in the job's folder as:", job.file);
  if (file) job.save(file);
}

function save(job: JobFile): void {
  if (job.stamp) job.save(job.file);
  else saveAs(job);
}

/** Fields that are no part of the job, such as a machine's address, keep the browser's own undo. */
function useShortcuts(job: JobFile): void {
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
      const { target, shiftKey } = event;
      const key = event.key.toLowerCase();
      const isApart =
        target instanceof HTMLInputElement && target.type !== 'range' && target.closest('[role=tabpanel], .draft');
      if (key !== 's' && (isApart || (key !== 'z' && key !== 'y'))) return;
      event.preventDefault();
      if (key === 's') save(job);
      else if (key === 'y' || shiftKey) job.redo?.();
      else job.undo?.();
    };
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  });
}

export function Header({ bench, token, examples, opening }: Props): JSX.Element {
  const { job, data, dryRun, core, doubt } = bench;
  const { latest, settled, progress } = dryRun;
  const fail = (thrown: unknown): void => job.notify(diagnosticsOf(thrown));
  const replace = (next: OpenJob): void => void (job.open(next) && opening.drafting.close());
  const open = (choice: string): void => {
    const name = choice.slice(choice.indexOf(':') + 1);
    if (choice.startsWith('example:')) replace({ file: `${name}.yaml`, text: examples[name] });
    else void fetchJob(token, name).then(replace, fail);
  };
  const download = async (name: string): Promise<void> => {
    const contents = (await core.ask('file', name)) as BlobPart;
    const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD);
  };
  useShortcuts(job);
  const downloads = settled ? (latest?.files ?? []) : [];
  const verdict = latest?.result.verdict ?? 'refused';
  return (
    <header>
      <div class="bar">
        <h1>{latest?.name ?? (typeof data?.name === 'string' ? data.name : 'turnsync')}</h1>
        <span class="quiet grow">
          {job.file}
          {job.changed ? ' (changed)' : !job.stamp && ' (not saved)'}
        </span>
        {progress && (
          <span class="quiet">
            {progress}… <button onClick={() => core.cancel()}>Cancel</button>
          </span>
        )}
        {doubt && <span class="warning">{doubt}</span>}
        <b
          role="status"
          data-settled={settled}
          class={doubt && verdict === 'ready' ? 'warning' : VERDICT_COLOURS[verdict]}
        >
          {latest && verdictText(latest.result)}
        </b>
      </div>
      <div class="bar">
        <button onClick={() => replace({ file: 'new-part.yaml', text: emptyJob(data) })}>New</button>
        <Menu title="Open" act={open}>
          <optgroup label="This folder">
            {job.files.map((file) => (
              <option value={`file:${file}`}>{file}</option>
            ))}
          </optgroup>
          <optgroup label="Examples">
            {Object.keys(examples).map((example) => (
              <option value={`example:${example}`}>{example}</option>
            ))}
          </optgroup>
        </Menu>
        <FileButton label="Draft from a drawing…" onFile={(file) => opening.open(file, 'drawing')} />
        <FileButton label="Open a program…" onFile={(file) => opening.open(file, 'program')} />
        <button title="Ctrl+S" onClick={() => save(job)}>
          Save
        </button>
        <button onClick={() => saveAs(job)}>Save as…</button>
        <button class="apart" title="Ctrl+Z" disabled={!job.undo} onClick={job.undo}>
          Undo
        </button>
        <button title="Ctrl+Y" disabled={!job.redo} onClick={job.redo}>
          Redo
        </button>
        <span class="grow" />
        <select
          aria-label="Control"
          value={job.post ?? ''}
          onChange={({ currentTarget: { value } }) => job.edit(() => ({ post: value || undefined }))}
        >
          <option value="">Default control</option>
          {DIALECTS.map((dialect) => (
            <option>{dialect}</option>
          ))}
        </select>
        <Menu title="Download" disabled={downloads.length === 0} act={(name) => void download(name).catch(fail)}>
          {downloads.map((file) => (
            <option>{file}</option>
          ))}
        </Menu>
      </div>
    </header>
  );
}
