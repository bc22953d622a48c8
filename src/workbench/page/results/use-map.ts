// Keeps a process map, and the processes side by side, up to date with the job.
import { useEffect, useState } from 'preact/hooks';
import type { Diagnostic } from '../../../core/diagnostic.ts';
import type { AxisChoice } from '../../../pipeline/map-choices.ts';
import type { Answer, Core } from '../core.ts';
import { diagnosticsOf } from '../server.ts';
import type { Inputs } from '../worker/worker.ts';
import { type Mapped, STEPS } from './map-drawing.ts';

interface MapState {
  mapped?: Mapped<Answer<'map'>[number]>;
  rows: Answer<'sideBySide'>;
  faults: Diagnostic[];
  /** What the worker is at. */
  busy?: string;
}

/** In ms. */
const TYPING = 250;

export function useMap(core: Core, inputs: Inputs, operation: number, axes: AxisChoice[]): MapState {
  const [state, setState] = useState<MapState>({ rows: [], faults: [] });
  useEffect(() => {
    let isWanted = true;
    const show = (news: Partial<MapState>): void => void (isWanted && setState((before) => ({ ...before, ...news })));
    const work = async (): Promise<void> => {
      const [x, y] = axes;
      core.onProgress = (busy) => show({ busy });
      show({ busy: 'mapping' });
      const points = await core.ask('map', {
        ...inputs,
        operation,
        x: { ...x, steps: STEPS },
        y: { ...y, steps: STEPS },
      });
      show({ mapped: { x, y, points }, faults: [] });
      if (isWanted)
        show({ rows: await core.ask('sideBySide', { ...inputs, operation }).catch(() => []), busy: undefined });
    };
    const fail = (thrown: unknown): void => show({ faults: diagnosticsOf(thrown), busy: undefined });
    const timer = setTimeout(() => void work().catch(fail), state.mapped ? TYPING : 0);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [axes, inputs]);
  return state;
}
