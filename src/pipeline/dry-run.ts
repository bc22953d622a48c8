// Simulates, measures and judges the moves read from a program. It never sees the plan.
import { at, type Diagnostic, type Place } from '../core/diagnostic.ts';
import { sum } from '../core/numeric.ts';
import type { Job } from '../job/job.ts';
import { Resumable } from '../job/memory.ts';
import { atEnd } from '../measure/at-end.ts';
import { measure } from '../measure/measure.ts';
import type { Measurement } from '../measure/measurement.ts';
import { checkPart, type PartCheck } from '../measure/part.ts';
import type { Depth, Subject } from '../measure/site.ts';
import type { Move } from '../motion/moves.ts';
import type { Segment } from '../motion/timeline.ts';
import { Checker } from '../rules/checker.ts';
import { judge } from '../rules/judge.ts';
import type { Setup } from '../setup/setup.ts';
import type { Contact } from '../simulate/contact.ts';
import type { TimedCut } from '../simulate/probe.ts';
import { Simulation } from '../simulate/simulation.ts';
import type { Section } from '../stock/section.ts';
import { mountedFor, withToolCall } from './mounting.ts';
import { passagesOf } from './passages.ts';

export interface DryRun {
  /** The job's, with each boring bar set out as far as this program needs. */
  setup: Setup;
  segments: Segment[];
  /** The segments that cut with a known tool. */
  cuts: TimedCut[];
  /** All that a tool has touched and should not. */
  contacts: Contact[];
  /** The finished part, with a rigid tool. */
  section: Section;
  /** One for each operation of the job; if it has none, one for each tool that cuts. */
  measurements: Measurement[];
  part?: PartCheck;
  cycleTime: number;
  diagnostics: Diagnostic[];
}

interface Reading {
  measured: Measurement;
  subject: Pick<Subject, 'wanted' | 'cutter'>;
  line?: number;
}

/** What a passage of the program has done. */
interface Cut {
  contacts: Contact[];
  readings: Reading[];
}

interface ReadProgram {
  moves: readonly Move[];
  file?: string;
  /** False if a part of it could not be read. */
  complete: boolean;
  /** It is the job's own, so what is wrong with an operation is mended in the job. */
  planned?: boolean;
}

export function dryRun(
  { moves: read, file, complete, planned }: ReadProgram,
  given: Job,
  depth: Depth,
  onProgress?: (share: number) => void,
): DryRun {
  const moves = withToolCall(read, given);
  const job = given.steps.length > 0 ? given : { ...given, cutters: mountedFor(moves, given) };
  const { machine } = job;
  const total = sum(moves.map((move) => ('duration' in move ? move.duration : 0)));
  const start = new Simulation(job, machine);
  const progress = new Resumable<Simulation, Cut>(
    start,
    (each) => each.clone(),
    job.memory?.track(JSON.stringify(depth)),
  );
  const checker = new Checker(machine, file, job);
  const readings: (Reading & { place: Place })[] = [];
  const contacts: Contact[][] = [];
  const placeOf = (index: number, line?: number): Place =>
    planned ? job.steps[index].place : { file, line, operation: index + 1 };
  for (const passage of passagesOf(moves, job)) {
    // Each is measured before the next is run, since that cuts the same stock.
    const cut = progress.step([passage.moves, passage.steps], (simulation) => {
      const simulated = simulation.run(passage.moves, (time) => onProgress?.(time / total));
      const found = passage.subjectsOf(simulated).map(({ line, ...subject }, i) => ({
        line,
        subject: { wanted: subject.wanted, cutter: subject.cutter },
        measured: at(placeOf(readings.length + i, line), () =>
          measure({ ...subject, cuts: simulation.cuts }, job, machine, depth),
        ),
      }));
      return { contacts: simulated.contacts, readings: found };
    });
    checker.acceptAll(passage.moves, cut.contacts, passage.operation);
    contacts.push(cut.contacts);
    for (const reading of cut.readings) readings.push({ ...reading, place: placeOf(readings.length, reading.line) });
  }
  const { segments, cuts, section, loadedSection } = progress.state;
  const finished = { rigid: section, loaded: loadedSection };
  const measurements = readings.map(({ measured, subject }) => atEnd(measured, subject, finished));
  const diagnostics = readings.flatMap(({ subject, place }, i) => {
    const wanted = depth.level === 'forces' ? undefined : subject.wanted;
    return judge((rule) => rule.operation?.(measurements[i], wanted, job)).map((each) => placed(each, place));
  });
  const part = job.part && checkPart(job.part, finished, cuts);
  const operations = depth.level === 'forces' ? [] : measurements;
  const whole = judge((rule) => rule.outcome?.({ operations, part, complete }, job));
  diagnostics.push(...whole.map((each) => (each.severity === 'info' ? each : { file, ...each })));
  return {
    setup: job,
    segments,
    cuts,
    contacts: contacts.flat(),
    section,
    measurements,
    part,
    cycleTime: checker.cycleTime(),
    diagnostics: [...checker.findings.list(), ...diagnostics],
  };
}

/** A rule may name a line of the program, which is no line of the job. */
function placed(diagnostic: Diagnostic, place: Place): Diagnostic {
  return place.key === undefined ? { ...place, ...diagnostic } : { ...diagnostic, ...place };
}
