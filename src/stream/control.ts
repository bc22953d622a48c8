// One action by hand on a machine: connects, acts, and lets go.
import { error, Refusal, refuse, warning } from '../core/diagnostic.ts';
import type { Control } from '../machine/control.ts';
import { controlForWriting } from '../pipeline/control.ts';
import { type Options, resultOf } from '../pipeline/result.ts';
import { type Action, actionSchema, type ControlResult, mayMove, stops } from './actions.ts';
import { REAL_TIME } from './grbl/protocol.ts';
import { slipIn } from './serial.ts';
import { resultOfAction, type Station } from './station.ts';
import { checkAddress, type Destination, isGateway, openStation } from './target.ts';

export interface ControlOptions extends Destination, Pick<Options, 'post' | 'settings'> {
  /** Asked before anything that may move. Nothing is opened or sent unless it gives true. */
  confirm?(action: Action): boolean | Promise<boolean>;
  /** Aborts what is under way. */
  signal?: AbortSignal;
}

export async function control(action: Action, options: ControlOptions): Promise<ControlResult> {
  try {
    const checked = checkedAction(action);
    const settings = controlAt(options);
    if (mayMove(checked) && !(await options.confirm?.(checked)))
      refuse(
        'not-confirmed',
        'It was not confirmed, so nothing was sent.',
        'Answer the question at a terminal, or give --yes.',
      );
    return await perform(await openStation(options, settings), checked, options.signal);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const isHeldByOther = thrown.diagnostics[0].code === 'port-in-use' && stops(action);
    return isHeldByOther && slipIn(options.to, REAL_TIME.hold) ? heldFromAside(action) : resultOf(thrown.diagnostics);
  }
}

export function checkedAction(action: unknown): Action {
  const { data, error: fault } = actionSchema.safeParse(action);
  if (data) return data;
  const [{ path, message }] = fault.issues;
  return refuse('bad-value', `"${path.join('.')}" cannot be taken: ${message}.`, 'See `turnsync control --help`.');
}

/** The control that is at the address. A gateway knows its own. */
export function controlAt({ to, machine, ...options }: ControlOptions): Control {
  checkAddress(to);
  const settings = controlForWriting(machine, options).control;
  if (settings.dialect === 'grbl' || isGateway(to)) return settings;
  return refuse('wrong-dialect', `A ${settings.dialect} control takes no commands over a line.`, 'Use its own panel.');
}

async function perform(station: Station, action: Action, signal?: AbortSignal): Promise<ControlResult> {
  let aborting: Promise<unknown> | undefined;
  const abort = (): void => void (aborting = resultOfAction(station, { action: 'abort' }));
  try {
    if (signal?.aborted && !stops(action)) refuse('stopped', 'It was called off, so nothing was sent.', 'Ask again.');
    if (mayMove(action)) signal?.addEventListener('abort', abort);
    return await resultOfAction(station, action);
  } finally {
    signal?.removeEventListener('abort', abort);
    await aborting;
    await station.close();
  }
}

/** The other program gets the answers, so it cannot be seen when the slides stand, which a reset must wait for. */
function heldFromAside({ action }: Action): ControlResult {
  const message = 'Another program holds the port. A hold was put on the line beside it, and cannot be confirmed here.';
  return resultOf([
    action === 'hold'
      ? warning('port-in-use', message, 'Look at the machine. Resume or abort in that program.')
      : error('port-in-use', `${message} The spindle still turns.`, 'Abort in that program.'),
  ]);
}
