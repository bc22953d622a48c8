// The page: the job on the left, what it gives in the middle, its program on the right.
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Diagnostic, refuse } from '../../core/diagnostic.ts';
import type { Change } from '../../core/document.ts';
import { LIMITS } from '../../core/limits.ts';
import { decode, type Source } from '../../core/text.ts';
import { Wording } from '../../core/wording.ts';
import { isDrawingName } from '../../formats/cad.ts';
import { verdictText } from '../../report/verdict.ts';
import type { Start } from '../api.ts';
import { Core } from './core.ts';
import { DraftForm } from './draft-form.tsx';
import { Editor } from './editor.tsx';
import { Header, Readout } from './header.tsx';
import { JobForm } from './job-form.tsx';
import { dataOf, withChanges } from './job-text.ts';
import { MachineView, RunButtons } from './machine-view.tsx';
import { useMachine } from './use-machine.ts';
import { MapView } from './map-view.tsx';
import { type MeasuredFile, MeasuredView } from './measured-view.tsx';
import { OptionsForm } from './options-form.tsx';
import { PartView } from './part-view.tsx';
import { FileButton, Findings, Say, Tabs } from './parts.tsx';
import { LoadsView, ReliefView, SurfaceView } from './result-views.tsx';
import { diagnosticsOf } from './server.ts';
import { useDraft } from './use-draft.ts';
import { useDryRun } from './use-dry-run.ts';
import { fetchJob, type OpenJob, useJobFile } from './use-job-file.ts';
import { endOf, stateAt, timeOfLine } from './view.ts';
import type { Settings } from './worker.ts';

const EDITORS = ['Form', 'YAML', 'Options'] as const;
const VIEWS = ['Part', 'Surface', 'Magnified', 'Forces', 'Process map', 'Measured', 'Machine'] as const;
const VERDICT_COLOURS = { ready: 'good', look: 'warning', refused: 'error' };
const NONE: Diagnostic[] = [];

function kindOf(file: string): 'job' | 'measured' | 'drawing' | 'program' {
  if (/\.(ya?ml|json)$/i.test(file)) return 'job';
  if (/\.(csv|tx[12]|sdf|x3p)$/i.test(file)) return 'measured';
  return isDrawingName(file) ? 'drawing' : 'program';
}

/** A draft is for the machine and the turret of the job that is open. */
function shopOf({ machine, toolList }: Record<string, unknown> = {}): { machine: string; toolList?: string } {
  return {
    machine: typeof machine === 'string' ? machine : 'turn-mill',
    toolList: typeof toolList === 'string' ? toolList : undefined,
  };
}

export function App({ token, start, first }: { token: string; start: Start; first: OpenJob }): JSX.Element {
  const [core, mapCore] = useMemo(() => [0, 1].map(() => new Core({ token, machines: start.machines })), []);
  const job = useJobFile(token, first, start.files);
  const machine = useMachine(token);
  const [editor, setEditor] = useState<(typeof EDITORS)[number]>('Form');
  const [tab, setTab] = useState<(typeof VIEWS)[number]>('Part');
  const [post, setPost] = useState<string>();
  const [settings, setSettings] = useState<Settings>({});
  const [program, setProgram] = useState<Source>();
  const [measured, setMeasured] = useState<MeasuredFile>();
  const [picked, pick] = useState(0);
  const [scrubbed, setTime] = useState<number>();
  const [jump, setJump] = useState<{ line: number; inJob: boolean }>();
  const inputs = useMemo(
    () => ({ job: { text: job.text, file: job.file }, post, settings, program }),
    [job.text, job.file, post, settings, program],
  );
  const data = useMemo(() => dataOf(job.text), [job.text]);
  const { view, latest, settled, progress } = useDryRun(core, inputs);

  const say = useMemo(() => new Wording(view?.units ?? 'mm'), [view?.units]);
  const diagnostics = latest?.result.diagnostics ?? NONE;
  const [inJob, inProgram] = useMemo(
    () => [job.file, latest?.program?.file].map((name) => diagnostics.filter(({ file }) => file === name)),
    [diagnostics],
  );
  const index = Math.min(picked, Math.max(0, (view?.operations.length ?? 0) - 1));
  const [operation, operationView] = [view?.result.operations[index], view?.operations[index]];
  const playback = view?.playback?.steps.length ? view.playback : undefined;
  const time = playback ? Math.min(scrubbed ?? playback.showcase, endOf(playback)) : 0;
  const { stage, progress: sending } = machine.state;
  const marked =
    stage === 'streaming' && sending
      ? (sending.line ?? (sending.acknowledged || sending.sent))
      : jump && !jump.inJob
        ? jump.line
        : playback && stateAt(playback, time).line;
  const stale = latest !== undefined && latest.result.cycleTime === undefined;

  const fail = (thrown: unknown): void => job.notify(diagnosticsOf(thrown));
  const change = (changes: Change[]): void => job.edit((text) => withChanges(text, changes));
  const moveTo = (to?: number): void => (setJump(undefined), setTime(to));
  const openJob = (next: OpenJob): boolean => {
    if (!job.open(next)) return false;
    setProgram(undefined);
    setPost(undefined);
    setSettings({});
    moveTo(undefined);
    return true;
  };
  const drafting = useDraft(mapCore, openJob, job.notify);
  const load = async (file: File, kind = kindOf(file.name)): Promise<void> => {
    if (file.size > LIMITS.dataBytes)
      refuse(
        'too-large',
        `The workbench takes files of up to ${LIMITS.dataBytes >> 20} MiB.`,
        'Use the command line for this one.',
      );
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (kind === 'job') openJob({ file: file.name, text: decode(bytes, file.name).text });
    else if (kind === 'drawing') drafting.draft({ file: file.name, bytes, ...shopOf(data), typed: {} });
    else if (kind === 'program') setProgram(decode(bytes, file.name));
    else {
      setMeasured({ file: file.name, bytes });
      setTab('Measured');
    }
  };
  const download = async (name: string): Promise<void> => {
    const contents = (await core.ask('file', name)) as BlobPart;
    const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const goTo = ({ file, line = 1 }: Diagnostic): void => {
    if (file === job.file) setEditor('YAML');
    else if (playback) setTime(timeOfLine(playback, line));
    if (file === job.file || file === latest?.program?.file) setJump({ line, inJob: file === job.file });
  };
  useEffect(() => {
    // Caught on the way down, before an editor pastes the file into its text.
    const onDrop = (event: DragEvent): void => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      load(file).catch(fail);
    };
    window.ondragover = (event) => event.preventDefault();
    window.addEventListener('drop', onDrop, true);
    return () => window.removeEventListener('drop', onDrop, true);
  });

  const lathe = { machine: String(data?.machine), post: latest?.result.dialect ?? '', settings };
  const sendable = settled && latest?.result.ok ? latest.program : undefined;
  const shown = operation && operationView && { operation, view: operationView };
  return (
    <Say.Provider value={say}>
      <Header
        name={view?.name ?? (typeof data?.name === 'string' ? data.name : undefined)}
        job={job}
        examples={Object.keys(start.examples)}
        post={post}
        setPost={setPost}
        downloads={settled ? (latest?.files ?? []) : []}
        download={(name) => void download(name).catch(fail)}
        open={(kind, name) =>
          kind === 'example'
            ? void openJob({ file: `${name}.yaml`, text: start.examples[name] })
            : void fetchJob(token, name).then(openJob, fail)
        }
      >
        <FileButton label="Draft from a drawing…" onFile={(file) => void load(file, 'drawing').catch(fail)} />
        {(stage === 'streaming' || machine.state.connected) && <RunButtons {...machine} />}
        {progress && (
          <span class="quiet">
            {progress}… <button onClick={() => core.cancel()}>Cancel</button>
          </span>
        )}
        <b role="status" data-settled={settled} class={VERDICT_COLOURS[latest?.result.verdict ?? 'refused']}>
          {latest && verdictText(latest.result)}
        </b>
      </Header>
      <main>
        <section aria-label="Job">
          {drafting.inputs && <DraftForm key={drafting.inputs.file} {...drafting} inputs={drafting.inputs} />}
          <Tabs names={EDITORS} chosen={editor} choose={setEditor} />
          {editor === 'Options' && (
            <OptionsForm options={latest?.options ?? []} settings={settings} change={setSettings} />
          )}
          {editor === 'Form' && (
            <div class="pane">
              <JobForm
                key={job.opened}
                data={data}
                machines={Object.keys(start.machines)}
                diagnostics={inJob}
                change={change}
              />
            </div>
          )}
          {editor === 'YAML' && (
            <Editor
              label="Job as YAML"
              isYaml
              text={job.text}
              diagnostics={inJob}
              jump={jump?.inJob ? jump : undefined}
              onChange={(text) => job.edit(() => text)}
            />
          )}
        </section>
        <section aria-label="Prediction">
          <Tabs names={VIEWS} chosen={tab} choose={setTab} />
          <div class={stale ? 'stale' : ''}>
            <Readout result={view?.result} operation={operation}>
              {view && view.operations.length > 1 && (
                <div>
                  <dt>Operation</dt>
                  <dd>
                    <select
                      aria-label="Operation"
                      value={index}
                      onChange={(event) => pick(Number(event.currentTarget.value))}
                    >
                      {view.result.operations.map(({ tool }, i) => (
                        <option value={i}>
                          {i + 1} (T{tool})
                        </option>
                      ))}
                    </select>
                  </dd>
                </div>
              )}
            </Readout>
          </div>
          <div class={`pane ${stale && tab !== 'Machine' ? 'stale' : ''}`} role="tabpanel" tabIndex={0}>
            {tab === 'Part' && playback && (
              <PartView core={core} playback={playback} drawing={view?.drawing} time={time} setTime={moveTo} />
            )}
            {tab === 'Surface' && shown && <SurfaceView {...shown} />}
            {tab === 'Magnified' && operationView?.patch && (
              <ReliefView patch={operationView.patch} topography={operationView.topography} />
            )}
            {tab === 'Magnified' && operationView && !operationView.patch && (
              <p class="padded quiet">This operation leaves no feed marks to magnify.</p>
            )}
            {tab === 'Forces' && shown && view && <LoadsView {...shown} result={view.result} />}
            {tab === 'Process map' && Object.keys(operationView?.parameters ?? {}).length > 1 && (
              <MapView
                key={`${view?.name} ${index} ${operation?.type}`}
                core={mapCore}
                inputs={{ job: inputs.job, post, settings }}
                operation={index}
                parameters={operationView?.parameters ?? {}}
                adopt={change}
              />
            )}
            {tab === 'Measured' && view && (
              <MeasuredView
                core={core}
                view={view}
                operation={index}
                measured={measured}
                onFile={(file) => void load(file, 'measured').catch(fail)}
              />
            )}
            {tab === 'Machine' && <MachineView link={machine} lathe={lathe} ready={sendable} />}
          </div>
          <Findings diagnostics={[...job.notices, ...diagnostics]} jump={goTo} />
        </section>
        <section aria-label="Program">
          <div class="bar">
            <h2 class="grow">{program ? `${program.file} (your own)` : view?.program?.file}</h2>
            {program && <button onClick={() => setProgram(undefined)}>Back to the job's</button>}
            <FileButton label="Open a program…" onFile={(file) => void load(file, 'program').catch(fail)} />
          </div>
          <Editor
            label="Program"
            text={program?.text ?? (stale ? '' : (view?.program?.text ?? ''))}
            diagnostics={inProgram}
            marked={marked}
            jump={jump?.inJob ? undefined : jump}
            onChange={(text) => setProgram({ text, file: program?.file ?? view?.program?.file ?? 'program.nc' })}
            onLine={(line) => playback && moveTo(timeOfLine(playback, line))}
          />
        </section>
      </main>
    </Say.Provider>
  );
}
