// The terminal during a run: its progress, its keys, and a prompt for a tool change by hand.
import { formatDiagnostic, Refusal } from '../core/diagnostic.ts';
import type { Wording } from '../core/wording.ts';
import type { Override } from '../stream/actions.ts';
import type { Controls, StreamProgress } from '../stream/session.ts';
import { pauseText } from '../stream/wording.ts';
import { actionFrom } from './action-words.ts';
import { askLine } from './prompt.ts';
import { progressLine, showLive, statusLine } from './status-lines.ts';
import { tell } from './terminal.ts';

const OVERRIDE_KEYS: Record<string, Override | undefined> = {
  '+': 'feed+',
  '-': 'feed-',
  '0': 'feed=',
  ']': 'spindle+',
  '[': 'spindle-',
  '=': 'spindle=',
  s: 'rapid-',
  f: 'rapid=',
};
const KEY_HELP =
  'Keys: space hold, r resume, q abort; feed + - 0; spindle ] [ =; rapids s slow, f full. None is an emergency stop.';
const PAUSE_HELP = 'Keys: r resume, j jog and touch off, q abort.';
const HAND_HELP =
  'The machine moves at Enter. Type such as: jog X-1.5 Z2 F300 | zero D20.04 | zero Z0 | send M3 S500 | resume. An empty line leaves.';
const BY_HAND = ['jog', 'zero', 'send', 'resume', 'abort'];
const CTRL_C = '\x03';
/** In ms: between two lines of progress, at a terminal and in a log. */
const EVERY = { terminal: 150, log: 5000 };

export class RunConsole {
  private controls?: Controls;
  private last?: StreamProgress;
  private due = 0;
  /** Set while a line is being typed. */
  private typing?: AbortController;
  private isByHand = false;
  private isOver = false;

  constructor(private readonly say: Wording) {}

  begin(controls: Controls): void {
    this.controls = controls;
    if (process.stdin.isTTY) tell(KEY_HELP);
    process.stdin.on('error', () => undefined);
    this.readKeys(true);
  }

  end(): void {
    this.isOver = true;
    this.typing?.abort();
    if (this.controls) this.readKeys(false);
  }

  /** Frees the keyboard for a question. */
  async aside<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    this.readKeys(false);
    return ask().finally(() => this.readKeys(true));
  }

  show(progress: StreamProgress): void {
    const { last } = this;
    const { phase, pause, sent } = progress;
    this.last = progress;
    if (pause && pause.line !== last?.pause?.line)
      tell(`${pauseText(pause)}${process.stdin.isTTY ? `\n${PAUSE_HELP}` : ''}`);
    if (!pause) this.typing?.abort();
    // A drip feed waits and runs many times a second.
    const isRoutine = !process.stderr.isTTY && sent > 0 && [phase, last?.phase].includes('waiting');
    if (this.typing || (performance.now() < this.due && (phase === last?.phase || isRoutine))) return;
    this.due = performance.now() + (process.stderr.isTTY ? EVERY.terminal : EVERY.log);
    showLive(progressLine(progress, this.say));
  }

  private readKeys(isOn: boolean): void {
    const { stdin } = process;
    if (!stdin.isTTY) return;
    stdin.off('data', this.onKeys);
    if (isOn && !this.isOver) stdin.setRawMode(true).on('data', this.onKeys).resume();
    else stdin.setRawMode(false).pause();
  }

  private readonly onKeys = (bytes: Buffer): void => {
    const { controls } = this;
    // An arrow key sends an escape sequence whose letters must not count.
    for (const key of bytes[0] === 0x1b ? '' : bytes.toString()) {
      const change = OVERRIDE_KEYS[key];
      if (key === ' ' || key === 'h') controls?.hold();
      else if (key === 'q' || key === CTRL_C) controls?.abort();
      else if (this.isByHand && this.last?.pause) continue;
      else if (key === 'r') controls?.resume();
      else if (key === 'j' && this.last?.pause) void this.workByHand();
      else if (change) controls?.override(change);
    }
  };

  private async workByHand(): Promise<void> {
    this.isByHand = true;
    tell(HAND_HELP);
    while (await this.takeCommand());
    this.isByHand = false;
  }

  /** While the command runs, the keys that stop the machine work. False when the prompt is left. */
  private async takeCommand(): Promise<boolean> {
    const { signal } = (this.typing = new AbortController());
    const line = await this.aside(() => askLine('> ', signal));
    this.typing = undefined;
    if (!line || !this.controls) return false;
    const [name, ...words] = line.split(/\s+/);
    if (!BY_HAND.includes(name)) return (tell(HAND_HELP), true);
    try {
      const { ok, diagnostics, control } = await this.controls.perform(actionFrom(name, words, this.say));
      for (const text of [...diagnostics.map(formatDiagnostic), ...(control?.said ?? [])]) tell(text);
      if (ok && (name === 'resume' || name === 'abort')) return false;
      if (control?.status) tell(statusLine(control.status, this.say));
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      tell(thrown.message);
    }
    return !this.isOver && this.last?.pause !== undefined;
  }
}
