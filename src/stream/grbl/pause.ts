// A program that waits at M0, M1 or M6, while the operator changes the tool, jogs and touches off.
import { type Diagnostic, Refusal, refuse } from '../../core/diagnostic.ts';
import type { Control } from '../../machine/control.ts';
import type { Machine } from '../../machine/profile.ts';
import { type Action, type Answer, isQuestion } from '../actions.ts';
import type { ProgramPause } from '../session.ts';
import { blockIn, jog, plainLine } from './by-hand.ts';
import type { Controller } from './controller.ts';
import { type Demands, demandsOf } from './demands.ts';
import type { Facts } from './facts.ts';
import { Forecast, originOf } from './forecast.ts';
import type { Modes } from './modes.ts';
import { untouchedSlides } from './preflight.ts';
import { REAL_TIME } from './protocol.ts';
import { settingsFaults } from './settings-check.ts';
import { touchOff } from './touch-off.ts';
import { jogBy } from './travel.ts';
import { minus, type Vector } from './vector.ts';
import { type Step, wayBack } from './way-back.ts';

export interface PausedRun {
  controller: Controller;
  machine: Machine;
  control: Control;
  facts: Facts;
  demands: Demands;
  forecast: Forecast;
  /** Whether the firmware itself still waits. */
  isWaiting(): boolean;
}

/** In ms, for the firmware to leave its pause; and how often it is told to. */
const RELEASE = { patience: 1500, tries: 3 };
const SPINDLE_AND_COOLANT = ['M3', 'M4', 'M5', 'M7', 'M8', 'M9'];

/**
 * The firmware waits first, so that the machine's own start button works. But in M0 it takes no jog, so the first command by
 * hand ends that pause, with nothing behind it in the buffer. From then on the program waits here.
 */
export class Pause {
  isOver = false;
  private facts: Facts;
  private isTakenOver = false;
  private hasSpun = false;
  private readonly changed = new Set<'x' | 'z' | 'zero'>();
  /** In work coordinates, where every tool is taken to stand. */
  private readonly place: Vector;
  private readonly modes: Modes;

  constructor(
    readonly summary: ProgramPause,
    private readonly run: PausedRun,
  ) {
    this.facts = { ...run.facts, modes: run.forecast.modes, offsets: run.forecast.offsets };
    this.place = minus(run.controller.position, run.forecast.origin);
    this.modes = { ...run.forecast.modes };
  }

  /** The machine's own button has ended the firmware's pause. Gives the reason if the program must wait on. */
  takeButton(): Diagnostic[] {
    if (this.isTakenOver) return [];
    try {
      this.requireTouchOff();
      this.isOver = true;
      return [];
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      this.run.controller.isEmpty = true;
      return thrown.diagnostics.map((each) => ({ ...each, severity: 'warning' }));
    }
  }

  async perform(action: Action): Promise<Answer> {
    const { controller, machine, control } = this.run;
    if (action.action !== 'jog' && action.action !== 'zero' && action.action !== 'send')
      refuse('busy', 'A program waits for the operator.', 'Resume it, or abort it first.');
    if (!this.isTakenOver && action.action === 'send' && isQuestion(action.line))
      refuse(
        'busy',
        'The controller answers nothing while it waits for the operator.',
        'Ask when the program has ended.',
      );
    await this.takeOver();
    if (action.action === 'send') return this.send(plainLine(action.line));
    if (action.action === 'jog') {
      for (const slide of ['x', 'z'] as const) if (action[slide]) this.changed.add(slide);
      await jog(controller, this.facts, action, machine);
      return { diagnostics: [] };
    }
    this.changed.add('zero');
    try {
      return { diagnostics: await touchOff(controller, this.facts, action, control, this.summary.offset) };
    } finally {
      this.facts = controller.facts ?? this.facts;
    }
  }

  async resume(): Promise<void> {
    const { controller } = this.run;
    const { stops } = controller.brake;
    this.requireTouchOff();
    const steps = this.changed.size > 0 ? this.stepsBack() : [];
    if (this.isTakenOver) await controller.endIdleHold();
    if (this.hasSpun) await this.restoreSpindle();
    for (const { way, feed } of steps) {
      this.requireNoStopSince(stops);
      await jogBy(controller, this.facts, way, feed);
    }
    this.requireNoStopSince(stops);
    await this.release();
    if (controller.brake.stops === stops) await controller.brake.resume();
    this.isOver = true;
    controller.channel.wake();
  }

  private requireNoStopSince(stops: number): void {
    if (this.run.controller.brake.stops !== stops)
      refuse('stopped', 'A hold came, so the program still waits.', 'Resume again.');
  }

  private requireTouchOff(): void {
    const { offset, tool, line } = this.summary;
    const open = untouchedSlides(offset, this.facts, this.run.demands, this.run.controller.bearings);
    if (open.length === 0) return;
    const message = `${tool === undefined ? 'The tool' : `Tool ${tool}`} has not been touched off in ${open.join(' and ')} of ${offset}.`;
    refuse('not-touched-off', message, 'Jog it to the work, set what it reads there with `zero`, and resume.', {
      line,
    });
  }

  private stepsBack(): Step[] {
    const from = minus(this.run.controller.position, originOf(this.facts.offsets, this.summary.offset));
    const [only] = this.changed.size === 1 && this.summary.offset === this.modes.zero ? this.changed : [];
    return wayBack(from, this.place, this.run.demands.reach, only === 'zero' ? undefined : only);
  }

  private async takeOver(): Promise<void> {
    const { controller } = this.run;
    if (!this.isTakenOver) {
      this.isTakenOver = true;
      // grblHAL takes jogs in its own tool change, once the sender has shown that it knows of it.
      if (controller.channel.state === 'Tool') controller.channel.realTime(REAL_TIME.toolChangeSeen);
      else await this.release();
      controller.isEmpty = true;
    }
    await controller.endIdleHold();
    this.facts = await controller.reread(this.facts);
  }

  private async release(): Promise<void> {
    const { channel, brake } = this.run.controller;
    for (let tries = 0; tries < RELEASE.tries && this.run.isWaiting(); tries++) {
      await brake.resume();
      await channel.nextReport();
      await channel.within(RELEASE.patience, () => !this.run.isWaiting() || channel.fault !== undefined);
    }
    if (this.run.isWaiting())
      refuse('not-idle', 'The controller does not leave its pause.', 'Close the door, or abort.');
  }

  private async send(line: string): Promise<Answer> {
    const { controller, machine } = this.run;
    if (isQuestion(line)) return { said: await controller.channel.ask({ text: line }), diagnostics: [] };
    const block = line.startsWith('$') ? undefined : blockIn(line);
    if (
      !block?.codes.every((code) => SPINDLE_AND_COOLANT.includes(code)) ||
      Object.keys(block.values).some((letter) => letter !== 'S')
    )
      refuse(
        'busy',
        'While a program waits, only the spindle and the coolant take a line.',
        'Use jog and zero, or abort first.',
      );
    const demands = await demandsOf([block], this.facts, new Forecast(this.facts, controller.position, machine));
    const faults = settingsFaults(this.facts, demands, machine, () => true).filter(
      ({ severity }) => severity === 'error',
    );
    if (faults.length > 0) throw new Refusal(faults);
    this.hasSpun = true;
    return { said: await controller.channel.ask({ text: block.text }), diagnostics: [] };
  }

  private async restoreSpindle(): Promise<void> {
    const { spindle = 'M5', coolant = 'M9', speed } = this.modes;
    const { channel } = this.run.controller;
    const dwell = spindle === 'M5' ? 0 : this.run.machine.spindles.work.delay;
    await channel.ask({ text: `S${speed}${spindle}${coolant}` });
    if (dwell > 0) await channel.ask({ text: `G4P${dwell}`, dwell });
    this.hasSpun = false;
  }
}
