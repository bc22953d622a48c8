// What the workbench's server and its page say to each other.
import type { Diagnostic } from '../core/diagnostic.ts';
import type { Model } from '../formats/cad.ts';
import type { OptionValue } from '../post/notation.ts';
import type { MachineStatus } from '../stream/actions.ts';
import type { StreamProgress } from '../stream/session.ts';

export const TOKEN_HEADER = 'x-turnsync-token';

export interface Start {
  /** The job that `serve` was given, and all that its folder holds. */
  job?: string;
  files: string[];
  examples: Record<string, string>;
}

/** The stamp alone, if the page knows that one already. A DXF file comes as it is, in base64. */
export interface DrawingAnswer {
  stamp: string;
  model?: Model;
  dxf?: string;
}

export interface ConnectRequest {
  /** A built-in name, or a path in the job's folder. */
  machine: string;
  post: string;
  settings?: Record<string, OptionValue>;
  to: string;
  speed?: number;
}

export interface StreamRequest extends ConnectRequest {
  program: { text: string; file: string };
}

export interface MachineState {
  stage: 'idle' | 'confirming' | 'streaming' | 'ended';
  /** Names what was checked; the confirmation must quote it. */
  ticket?: string;
  summary?: { to: string; file: string; lines: number; cycleTime: number };
  progress?: StreamProgress;
  outcome?: string;
  /** The run waits for the operator's word that the position holds; the start must quote the ticket again. */
  question?: string;
  /** Where the workbench keeps a port open between runs. */
  connected?: string;
  status?: MachineStatus;
  /** What the last action by hand has said. */
  answer?: { said?: string[]; diagnostics: Diagnostic[] };
  /** Whether moving by hand is confirmed. Only the answer to that confirmation holds its ticket. */
  byHand?: boolean;
  handTicket?: string;
  diagnostics: Diagnostic[];
}
