// Dry-runs a draft, and changes it for as long as that makes it better.
import type { Diagnostic } from '../../core/diagnostic.ts';
import { maxBy } from '../../core/numeric.ts';
import type { Wording } from '../../core/wording.ts';
import { sizeInWords } from '../../drawing/drawing.ts';
import { parseJob } from '../../job/job.ts';
import { simulate } from '../../pipeline/pipeline.ts';
import { attempt, type Result } from '../../pipeline/result.ts';
import type { Tactics } from './bench.ts';
import { type Holding, jobFor, type Shop } from './job.ts';
import { yamlOf } from './text.ts';

export interface Trial {
  text: string;
  result: Result;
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

export function textOf(holding: Holding, tactics: Tactics, shop: Shop): string {
  return yamlOf(jobFor(holding, tactics, shop), headingOf(holding, shop.say), shop.say.units);
}

export function tried(holding: Holding, tactics: Tactics, shop: Shop): Trial {
  const text = textOf(holding, tactics, shop);
  const { file, files, options } = shop.trial;
  const { result } = attempt(() => simulate(parseJob({ text, file }, files), { ...options, level: 'profile' }));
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
export function faultOf({ result: { diagnostics, part, cycleTime } }: Trial): number {
  const count = (severity: Diagnostic['severity']): number =>
    diagnostics.filter((each) => each.severity === severity).length;
  return (
    (cycleTime === undefined ? 1e6 : 0) +
    1000 * count('error') +
    10 * count('warning') +
    Math.min(1, Math.max(0, (part?.largestError ?? 1) - AIM))
  );
}

export function improved(holding: Holding, shop: Shop): Trial {
  const start = {
    effort: 1,
    topSpeed: shop.machine.spindles.work.maxSpeed,
    compensates: false,
    bladeOnly: false,
    seats: [],
  };
  const trials = [tried(holding, start, shop)];
  while (trials.length < MOST_TRIES) {
    const last = trials[trials.length - 1];
    const change = changesFor(last).find((each) =>
      Object.entries(each).some(([key, value]) => last.tactics[key as keyof Tactics] !== value),
    );
    if (!change) break;
    trials.push(tried(holding, { ...last.tactics, ...change }, shop));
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
