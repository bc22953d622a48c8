// Keeps a view of the job up to date: first what is quick, then the rest once typing has paused.
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { resultOf } from '../../pipeline/result.ts';
import { type Core, latestOnly } from './core.ts';
import { diagnosticsOf } from './server.ts';
import type { Scene } from './worker/scene.ts';
import type { View } from './worker/view.ts';
import type { Inputs } from './worker/worker.ts';

export interface DryRunState {
  latest?: View;
  /** The last view that had figures, and the last set-up. They stay on show, dimmed, while the job has an error. */
  view?: View;
  scene?: Scene;
  /** `latest` is whole, and is that of the present inputs. */
  settled: boolean;
  /** Set once work has taken a second. */
  progress?: string;
}

interface Request {
  inputs: Inputs;
  /** Which of the jobs opened it is. Nothing of another one stays on show. */
  opened: number;
}

/** In ms: from an edit to the whole run, between looks for a newer edit, and until progress is shown. */
const WAIT = { typing: 300, look: 5, progress: 1000 };
/** A longer program is run once only, since its quick view would take nearly as long. */
const LONG_PROGRAM = 200_000;

function failed(thrown: unknown): View {
  return { result: { ...resultOf(diagnosticsOf(thrown)), ok: false, verdict: 'refused' }, spots: [], files: [] };
}

export function useDryRun(core: Core, inputs: Inputs, opened: number): DryRunState {
  const [state, setState] = useState<Omit<DryRunState, 'settled'> & { of?: Inputs; opened?: number }>({});
  const show = (latest: View, request: Request, isWhole: boolean): void =>
    setState((before) => {
      const kept = before.opened === request.opened ? before : {};
      return {
        latest,
        view: latest.result.cycleTime === undefined ? kept.view : latest,
        scene: latest.scene ?? kept.scene,
        of: isWhole ? request.inputs : undefined,
        opened: request.opened,
      };
    });
  const work = async (request: Request, superseded: () => boolean): Promise<void> => {
    const began = performance.now();
    let progress = 'working';
    core.onProgress = (text) => (progress = text);
    const timer = setInterval(() => setState((before) => ({ ...before, progress })), WAIT.progress);
    try {
      if ((request.inputs.program?.text.length ?? 0) < LONG_PROGRAM)
        show(await core.ask('simulate', { ...request.inputs, whole: false }), request, false);
      while (!superseded() && performance.now() - began < WAIT.typing)
        await new Promise((resolve) => setTimeout(resolve, WAIT.look));
      if (!superseded()) show(await core.ask('simulate', { ...request.inputs, whole: true }), request, true);
    } catch (thrown) {
      show(failed(thrown), request, true);
    } finally {
      clearInterval(timer);
    }
  };
  const update = useMemo(() => latestOnly(work), [core]);
  useLayoutEffect(() => update({ inputs, opened }), [inputs, opened]);
  return state.opened === opened
    ? { ...state, settled: state.of === inputs }
    : { progress: state.progress, settled: false };
}
