// Problems as values, and the one exception that carries them out of a stage.

export interface Diagnostic {
  /** An error: a crash, an alarm or a scrapped part is certain by the model. A warning: a good programmer would stop and look. */
  severity: 'error' | 'warning' | 'info';
  /** Stable, for scripts. */
  code: string;
  message: string;
  file?: string;
  line?: number;
  /** In a job or a profile, the key: `operations.0.feed`. */
  key?: string;
  /** The operation that it concerns, from 1. */
  operation?: number;
  remedy?: string;
}

export type Place = Pick<Diagnostic, 'file' | 'line' | 'key' | 'operation'>;

/** Thrown when a stage cannot go on. The pipeline turns it back into diagnostics. */
export class Refusal extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.name = 'Refusal';
    this.diagnostics = diagnostics;
  }
}

export function error(code: string, message: string, remedy: string, place: Place = {}): Diagnostic {
  return { severity: 'error', code, message, ...place, remedy };
}

export function warning(code: string, message: string, remedy: string, place: Place = {}): Diagnostic {
  return { severity: 'warning', code, message, ...place, remedy };
}

export function info(code: string, message: string, place: Place = {}): Diagnostic {
  return { severity: 'info', code, message, ...place };
}

/** An info that says what to do about it. */
export function advice(code: string, message: string, remedy: string): Diagnostic {
  return { ...info(code, message), remedy };
}

export function refuse(code: string, message: string, remedy: string, place: Place = {}): never {
  throw new Refusal([error(code, message, remedy, place)]);
}

/** Runs `work`, and gives its refusals a place where they name none. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    throw new Refusal(thrown.diagnostics.map((each) => (each.file ? each : { ...place, ...each })));
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((each) => each.severity === 'error');
}

export function formatDiagnostic({ severity, code, message, file, line, key, remedy }: Diagnostic): string {
  const place = file && line ? `${file}:${line}` : file || (line ? `line ${line}` : key);
  return `${place ? `${place}: ` : ''}${severity}: ${message} [${code}]${remedy ? `\n  ${remedy}` : ''}`;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
