// Hold and Abort, over the whole page for as long as a machine is connected.
import type { JSX } from 'preact';
import { duration } from '../../../report/figures.ts';
import type { MachineState } from '../../api.ts';
import type { MachineLink } from './use-machine.ts';

function doing({ stage, progress, status, connected }: MachineState): string {
  if (stage !== 'streaming') return `${connected}: ${status?.state ?? 'connected'}`;
  if (progress?.pause) return 'The run waits for you: see the Machine tab';
  const left = progress?.secondsLeft === undefined ? '' : `, about ${duration(progress.secondsLeft)} left`;
  return progress?.phase === 'held' ? 'The run is held' : `A program is running${left}`;
}

export function RunBar({ state, act, mayMove }: MachineLink): JSX.Element | null {
  const isRunning = state.stage === 'streaming';
  if (!isRunning && !state.connected) return null;
  const mayResume = isRunning
    ? state.progress?.phase === 'held'
    : mayMove && /^(Hold|Door)/.test(state.status?.state ?? '');
  return (
    <div class="run-bar" role="toolbar" aria-label="Run">
      <button class="hold" onClick={() => act('hold')}>
        Hold
      </button>
      <button class="abort" onClick={() => act('abort')}>
        Abort
      </button>
      <span class="grow">
        <b>{doing(state)}</b>
        <br />
        These buttons are no emergency stop.
      </span>
      <button disabled={!mayResume} onClick={() => (isRunning ? act('resume') : act('control', { action: 'resume' }))}>
        Resume
      </button>
    </div>
  );
}
