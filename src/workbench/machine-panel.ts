// The workbench's one machine: a run that is checked, confirmed and streamed, and a connection that is kept between runs.
import { randomUUID } from 'node:crypto';
import { error, messageOf, refuse } from '../core/diagnostic.ts';
import type { Machine } from '../machine/profile.ts';
import { type Action, type ControlResult, JOG, mayMove, stops } from '../stream/actions.ts';
import { controlAt } from '../stream/control.ts';
import type { Controls } from '../stream/session.ts';
import { piecesOf, resultOfAction, type Station } from '../stream/station.ts';
import { type StreamOptions, streamOver } from '../stream/stream.ts';
import { openStation } from '../stream/target.ts';
import type { ConnectRequest, MachineState, StreamRequest } from './api.ts';
import { HandTicket } from './hand-ticket.ts';

/** In ms: a confirmation that is not given in this time lapses; and the status is asked for this often. */
const CONFIRM_WITHIN = 120_000;
const STATUS_EVERY = 200;

type Run = Pick<MachineState, 'stage' | 'ticket' | 'summary' | 'progress' | 'outcome' | 'question' | 'diagnostics'>;

function requireAddress(to: string): void {
  if (/^(virtual|(mqtts?|tcp):\/\/.*|COM\d+|\/dev\/(?!.*\.\.).+)$/.test(to)) return;
  refuse(
    'bad-address',
    `"${to}" is neither a serial port nor an address.`,
    'Write /dev/ttyUSB0, COM3, tcp://host:23 or mqtt://host:port/NAME.',
  );
}

export class MachinePanel {
  readonly hand = new HandTicket();
  private run: Run = { stage: 'idle', diagnostics: [] };
  private seen: Pick<MachineState, 'status' | 'answer'> = {};
  private connection?: { to: string; station: Station; dialect: string };
  private answer?: (start: boolean) => void;
  private controls?: Controls;
  private cancelled = false;
  private isAsking = false;
  private running: Promise<void> = Promise.resolve();
  private readonly timer = setInterval(() => void this.askStatus(), STATUS_EVERY).unref();

  constructor(private readonly journal: string) {}

  get state(): MachineState {
    return { ...this.run, ...this.seen, connected: this.connection?.to, byHand: this.hand.isValid };
  }

  async connect({ to, speed, post, settings }: ConnectRequest, machine: Machine): Promise<void> {
    requireAddress(to);
    await this.disconnect();
    const control = controlAt({ to, machine, post, settings });
    const station = await openStation({ to, machine, speed }, control);
    await this.connection?.station.close();
    this.connection = { to, station, dialect: control.dialect };
    await this.perform({ action: 'status' });
  }

  async disconnect(): Promise<void> {
    this.requireNoRun();
    this.cancel();
    const { connection } = this;
    [this.connection, this.seen] = [undefined, {}];
    this.hand.withdraw();
    await connection?.station.close();
  }

  /** Resolves when the program has been checked, and waits for its confirmation or has been refused. */
  async prepare({ program, post, settings, to, speed }: StreamRequest, machine: Machine): Promise<void> {
    this.requireNoRun();
    requireAddress(to);
    if (this.connection && this.connection.to !== to) await this.disconnect();
    this.cancel();
    this.cancelled = false;
    const run: Run = (this.run = { stage: 'idle', diagnostics: [] });
    await new Promise<void>((checked) => {
      const options: StreamOptions = {
        ...{ machine, post, settings, to, speed },
        journal: to === 'virtual' ? undefined : this.journal,
        confirm: ({ lines, cycleTime, diagnostics }) => {
          Object.assign(run, { summary: { to, file: program.file, lines, cycleTime }, diagnostics: [...diagnostics] });
          checked();
          return this.confirmation(run);
        },
        confirmPosition: ({ message }) => this.confirmation(Object.assign(run, { question: message })),
        onStart: (controls) => (this.cancelled ? controls.abort() : void (this.controls = controls)),
        onProgress: (progress) => (run.progress = progress),
        onNotice: (notice) => run.diagnostics.push(notice),
      };
      this.running = this.streamTo(program, options, run).finally(checked);
    });
  }

  start(ticket?: string): void {
    if (this.run.stage !== 'confirming' || ticket !== this.run.ticket)
      refuse('not-confirmed', 'This is not the program that waits for its confirmation.', 'Check it again.');
    Object.assign(this.run, { stage: 'streaming', ticket: undefined, question: undefined });
    this.hand.withdraw();
    this.seen.answer = undefined;
    this.answer?.(true);
  }

  /** Turns down the confirmation that is waited for. */
  cancel(): void {
    this.answer?.(false);
  }

  /** It does not wait for the machine, so that no request stands between the page and its next stop. */
  steer(action: 'hold' | 'resume' | 'abort'): void {
    // While the port is still being opened there is nothing to hold, so the start is called off.
    if (!this.controls && action !== 'resume' && this.run.stage === 'streaming') this.cancelled = true;
    if (action === 'abort') this.cancel();
    // Without a run, a resume may set off lines that nobody here has checked, so it goes by hand.
    if (this.controls || (this.connection && action !== 'resume')) void this.carryOut({ action });
  }

  async perform(action: Action, ticket?: string): Promise<void> {
    if (!this.controls && !this.connection) refuse('not-running', 'No machine is connected.', 'Connect first.');
    if (mayMove(action)) this.hand.use(ticket);
    if (action.action === 'jog' && piecesOf(action).length > 1)
      refuse(
        'bad-value',
        `A jog from the page lasts ${JOG.seconds} s at most, so that it ends if the page is lost.`,
        'Take smaller steps.',
      );
    await this.carryOut(action);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.cancelled = true;
    this.cancel();
    this.controls?.abort();
    await this.running;
    await this.connection?.station.close();
  }

  private requireNoRun(): void {
    if (this.run.stage === 'streaming') refuse('busy', 'A program is running.', 'Abort it, or wait for its end.');
  }

  private confirmation(run: Run): Promise<boolean> {
    Object.assign(run, { stage: 'confirming', ticket: randomUUID() });
    return new Promise((resolve) => {
      this.answer = resolve;
      setTimeout(resolve, CONFIRM_WITHIN, false).unref();
    });
  }

  private async streamTo(program: StreamRequest['program'], options: StreamOptions, run: Run): Promise<void> {
    const open: Parameters<typeof streamOver>[0] = async (control) => {
      if (!this.connection) return openStation(options, control);
      const { station, dialect } = this.connection;
      if (dialect !== control.dialect)
        refuse('wrong-dialect', `The connection was made for ${dialect}.`, 'Disconnect first.');
      return {
        start: station.start.bind(station),
        perform: station.perform.bind(station),
        close: () => Promise.resolve(),
      };
    };
    const result = await streamOver(open, program, options).catch((thrown: unknown) => ({
      stream: undefined,
      diagnostics: [error('internal', `turnsync failed: ${messageOf(thrown)}`, 'Look at the machine.')],
    }));
    if (this.run === run) this.controls = undefined;
    Object.assign(run, {
      stage: 'ended',
      ticket: undefined,
      question: undefined,
      outcome: result.stream?.outcome ?? 'not started',
      diagnostics: result.diagnostics,
    });
  }

  private resultOf(action: Action): Promise<ControlResult> | undefined {
    return this.controls?.perform(action) ?? (this.connection && resultOfAction(this.connection.station, action));
  }

  private async carryOut(action: Action): Promise<void> {
    if (stops(action)) this.hand.withdraw();
    const result = await this.resultOf(action);
    if (result)
      this.seen = {
        status: result.control?.status ?? this.seen.status,
        answer: { said: result.control?.said, diagnostics: result.diagnostics },
      };
  }

  private async askStatus(): Promise<void> {
    const { connection } = this;
    if (this.isAsking || !connection) return;
    this.isAsking = true;
    const { control } = await resultOfAction(connection.station, { action: 'status' }).finally(
      () => (this.isAsking = false),
    );
    if (connection === this.connection) this.seen.status = control?.status ?? { state: 'Unknown' };
  }
}
