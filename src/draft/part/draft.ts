// A whole job from a drawing. Each draft is dry-run, and changed for as long as that makes it better.
import { type Diagnostic, refuse } from '../../core/diagnostic.ts';
import { maxBy } from '../../core/numeric.ts';
import { round } from '../../core/units.ts';
import { Wording } from '../../core/wording.ts';
import type { Tool } from '../../cutters/tools.ts';
import type { Choices } from '../../drawing/choices.ts';
import { type Drawing, drawingOf, endForEnd, findingsOf, sizeInWords } from '../../drawing/drawing.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import type { Request } from '../../drawing/reading.ts';
import { materialOf } from '../../forces/material-file.ts';
import type { Cad } from '../../formats/cad.ts';
import { isFace } from '../../geometry/pieces.ts';
import { type JobFiles, parseJob } from '../../job/job.ts';
import { readToolList } from '../../job/tool-list.ts';
import { controlForWriting } from '../../pipeline/control.ts';
import { simulate } from '../../pipeline/pipeline.ts';
import { attempt, type Options, type Result } from '../../pipeline/result.ts';
import { PROCESSES } from '../../processes/index.ts';
import type { Seat, Tactics } from './bench.ts';
import { needOf, SEAT_PROCESSES } from './finishing.ts';
import { type Holding, holdingOf, jobFor, type Shop, USUAL_MATERIAL } from './job.ts';
import { seatsOf } from './seats.ts';
import { yamlOf } from './text.ts';
import { Turret } from './turret.ts';
import type { WantedFinish } from './wishes.ts';

export interface PartDraftOptions extends Options {
  /** The job's own file, and how it reaches what it names. */
  file: string;
  files: JobFiles;
  names: Shop['names'];
  choices?: Choices;
  setting: Request['setting'];
  finishes?: WantedFinish[];
}

export interface PartDraft {
  text: string;
  /** Of its dry run, with what was read. */
  result: Result;
}

interface Trial extends PartDraft {
  tactics: Tactics;
}

/** A draft tries to come this near to its part, in mm, whatever the tolerance. */
const AIM = 0.02;
/** Each try is a whole dry run. */
const MOST_TRIES = 5;

/** What to try when a dry run finds something, by its code. */
const REMEDIES: [RegExp, (tactics: Tactics) => Partial<Tactics>][] = [
  [/^power-over-limit$/, ({ effort }) => ({ effort: effort / 2 })],
  [/^chuck-speed$/, ({ topSpeed }) => ({ topSpeed: 0.7 * topSpeed })],
  [/^(holder-collision|off-part|unreachable)$/, () => ({ bladeOnly: true })],
];

export function draftJob(cad: Cad, options: PartDraftOptions): PartDraft {
  const { drawing, shop } = surveyed(cad, options);
  const [better, worse] = [drawing, endForEnd(drawing)].map((end) => holdingOf(end, shop)).sort(byWorkLeft);
  const draftOf = (holding: Holding): PartDraft => {
    const { text, result } = withFinishes(improved(holding, shop, options), holding, shop, options);
    return { text, result: withReading(result, holding.drawing, shop.say) };
  };
  const isReversed = options.choices?.reverse === true;
  const first = draftOf(better);
  if (first.result.ok && !isReversed) return first;
  const second = draftOf(worse);
  const isSecondBetter = second.result.ok && !first.result.ok;
  return isSecondBetter === isReversed ? first : second;
}

function surveyed(
  cad: Cad,
  { files, names, choices = {}, setting, ...options }: PartDraftOptions,
): { drawing: Drawing; shop: Shop } {
  const read = (say: Wording): Drawing => drawingOf(cad, { choices: { ...choices, reverse: false }, say, setting });
  const machine = files.machine(names.machine);
  const metric = read(new Wording('mm'));
  const say = new Wording(metric.units);
  const drawing = metric.units === 'mm' ? metric : read(say);
  const { z, x } = boxOfSpans(drawing.outline);
  const place = { file: cad.file };
  if (drawing.outside.every(isFace))
    refuse('bad-drawing', 'The outline has no length along its axis.', 'Check the drawing.', place);
  if (2 * x.max > 2 * machine.chuckDiameter || z.max - z.min > machine.axes.z.max) {
    const remedy = `Use a larger machine. If that size is wrong, state the units, as in ${setting('units', 'mm')}.`;
    refuse(
      'over-travel',
      `The part is too large for ${machine.name}: ${sizeInWords(drawing, say)}. ${drawing.how[0]}`,
      remedy,
      place,
    );
  }
  const tools: Tool[] = names.toolList
    ? readToolList(names.toolList, (path) => files.read(path)).map(({ tool }) => tool)
    : [];
  const material = materialOf(names.material ?? USUAL_MATERIAL, (path) => files.read(path));
  const { control } = controlForWriting(machine, options);
  // Whatever Z the file has, a draft puts the free face at Z0.
  return { drawing: endForEnd(endForEnd(drawing)), shop: { machine, control, material, tools, say, names } };
}

/** Least left for later; then fewest steps down towards the chuck. A tie keeps the order, and so the end as drawn. */
function byWorkLeft(a: Holding, b: Holding): number {
  const descent = ({ part }: Holding): number =>
    round(part.outside.reduce((total, { from, to }) => total + Math.max(0, from.x - to.x), 0));
  return a.todo.length - b.todo.length || round(a.part.leftVolume - b.part.leftVolume) || descent(a) - descent(b);
}

function textOf(holding: Holding, tactics: Tactics, shop: Shop): string {
  return yamlOf(jobFor(holding, tactics, shop), headingOf(holding, shop.say), shop.say.units);
}

function tried(holding: Holding, tactics: Tactics, shop: Shop, options: PartDraftOptions): Trial {
  const text = textOf(holding, tactics, shop);
  const files = { ...options.files, machine: () => shop.machine };
  const { post, settings } = options;
  const { result } = attempt(() =>
    simulate(parseJob({ text, file: options.file }, files), { post, settings, level: 'profile' }),
  );
  return { text, result, tactics };
}

function headingOf({ drawing, part }: Holding, say: Wording): string[] {
  const [first, last] = [
    part.outside.find((span) => span.from.x === span.to.x),
    part.outside.findLast((span) => span.from.x === span.to.x),
  ];
  const [free, held] = [first?.from.x ?? part.outside[0].from.x, last?.to.x ?? part.radius].map((radius) =>
    say.diameter(2 * radius),
  );
  return [
    `Drafted from ${drawing.file?.split(/[/\\]/).pop() ?? 'a drawing'}: ${sizeInWords(drawing, say)}.`,
    `The end of ${free} is free, and that of ${held} lies towards the chuck.`,
    'Bar, tools, speeds and feeds are usual ones: put your own in their place before you trust the verdict.',
  ];
}

/** Lower is better: errors weigh most, then warnings, then missing the aim. */
function faultOf({ result: { diagnostics, part, cycleTime } }: Trial): number {
  const count = (severity: Diagnostic['severity']): number =>
    diagnostics.filter((each) => each.severity === severity).length;
  return (
    (cycleTime === undefined ? 1e6 : 0) +
    1000 * count('error') +
    10 * count('warning') +
    Math.min(1, Math.max(0, (part?.largestError ?? 1) - AIM))
  );
}

function improved(holding: Holding, shop: Shop, options: PartDraftOptions): Trial {
  const start = {
    effort: 1,
    topSpeed: shop.machine.spindles.work.maxSpeed,
    compensates: false,
    bladeOnly: false,
    seats: [],
  };
  const trials = [tried(holding, start, shop, options)];
  while (trials.length < MOST_TRIES) {
    const last = trials[trials.length - 1];
    const change = changesFor(last).find((each) =>
      Object.entries(each).some(([key, value]) => last.tactics[key as keyof Tactics] !== value),
    );
    if (!change) break;
    trials.push(tried(holding, { ...last.tactics, ...change }, shop, options));
  }
  return maxBy(trials, (trial) => -faultOf(trial)) ?? trials[0];
}

function changesFor({ result, tactics }: Trial): Partial<Tactics>[] {
  const codes = result.diagnostics.filter(({ severity }) => severity !== 'info').map(({ code }) => code);
  const error = result.part?.largestError ?? 0;
  const remedies = REMEDIES.filter(([pattern]) => codes.some((code) => pattern.test(code))).map(([, change]) =>
    change(tactics),
  );
  return error > AIM && error < 10 * AIM ? [{ compensates: true }, ...remedies] : remedies;
}

/** Each wanted finish by every process that the shop has for it; the fastest that adds no fault stays. */
function withFinishes(plain: Trial, holding: Holding, shop: Shop, options: PartDraftOptions): Trial {
  let best = plain;
  for (const seat of seatsOf(holding.part, options.finishes ?? [], shop.say)) {
    const { tactics } = best;
    const tryWith = (chosen: Seat): Trial =>
      tried(holding, { ...tactics, seats: [...tactics.seats, chosen] }, shop, options);
    const rivals = processesFor(seat, shop).map((process) => ({ process, trial: tryWith({ ...seat, process }) }));
    const least = Math.min(...rivals.map(({ trial }) => Math.floor(faultOf(trial))));
    const sound = rivals.filter(({ trial }) => Math.floor(faultOf(trial)) === least);
    const timeOf = ({ trial }: { trial: Trial }): number => trial.result.cycleTime ?? Infinity;
    const [fastest, ...slower] = sound.sort((a, b) => timeOf(a) - timeOf(b));
    const others = rivals
      .filter((each) => each !== fastest)
      .map(
        (each) =>
          `${each.process} ${slower.includes(each) ? `takes ${round(timeOf(each) - timeOf(fastest), 1)} s longer` : 'does not pass the dry run'}`,
      );
    const note = `${['The fastest way to this finish', ...others].join('; ')}. Ra is kinematic`;
    const noted = { ...tactics, seats: [...tactics.seats, { ...seat, process: fastest.process, note }] };
    best = { ...fastest.trial, tactics: noted, text: textOf(holding, noted, shop) };
  }
  return best;
}

function processesFor(seat: Seat, { machine, control, tools }: Shop): string[] {
  return SEAT_PROCESSES.filter((process) => {
    if (process === 'contour') return true;
    const isListed = tools.length === 0 || new Turret(tools, 0).find(needOf({ ...seat, process })) !== undefined;
    return seat.side === 'outside' && isListed && !PROCESSES[process as keyof typeof PROCESSES].lacks(machine, control);
  });
}

function withReading(result: Result, drawing: Drawing, say: Wording): Result {
  // Its doubts are in the job's "todo" already.
  const [read] = findingsOf(drawing, say);
  return { ...result, diagnostics: [...result.diagnostics, read] };
}
