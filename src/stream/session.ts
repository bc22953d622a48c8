// One program on its way to one machine, whatever carries it.
import { type Diagnostic, error } from '../core/diagnostic.ts';
import type { Action, ControlResult, Override } from './actions.ts';

export type Phase = 'connecting' | 'waiting' | 'running' | 'held' | 'stopping' | 'ended';

export interface StreamProgress {
  phase: Phase;
  /** Lines of the program's file. Acknowledged means queued, not cut; drip feed has no acknowledgements. */
  sent: number;
  acknowledged: number;
  lines: number;
  /** The line that the slides are on. */
  line?: number;
  /** Work position in mm, X as a radius. */
  position?: { x: number; y: number; z: number };
  secondsLeft?: number;
  /** Feed, rapid and spindle, in per cent. */
  overrides?: number[];
  /** While the program waits for the operator. */
  pause?: ProgramPause;
}

export interface ProgramPause {
  line: number;
  /** The program's comment at its M0, M1 or M6. */
  message?: string;
  /** The tool that cuts next, and its zero point. */
  tool?: number;
  offset: string;
}

/** `done` means that motion has ended; `sent` only that every byte has left. */
export interface Ending {
  outcome: 'done' | 'sent' | 'aborted' | 'failed';
  sent: number;
  acknowledged: number;
  /** After a break: the line that the slides were on. */
  line?: number;
  diagnostics: Diagnostic[];
}

export const ABORTED = error('aborted', 'The run was aborted.', 'Move the tool clear before starting again.');

/** None of these is an emergency stop. */
export interface Controls {
  hold(): void;
  resume(): void;
  abort(): void;
  override(change: Override): void;
  /** For a pause of the program: `jog`, `zero` and `send`. It asks for no confirmation. */
  perform(action: Action): Promise<ControlResult>;
}

export interface SenderOptions {
  /** Grbl: send ahead as far as the buffer holds. After an error, lines behind it may already be running. */
  counting?: boolean;
  /** Drip feed: do not wait for the control's XON. */
  startsAtOnce?: boolean;
  /** Grbl: start even though the controller has lost its position. */
  trustPosition?: boolean;
}

export interface Listeners {
  onProgress?(progress: StreamProgress): void;
  onNotice?(notice: Diagnostic): void;
  /** Called before lines go out, and when one is acknowledged. */
  onLine?(sent: number, acknowledged: number): void;
}
