// Where on the part a diagnostic lies.
import type { Diagnostic } from '../../../core/diagnostic.ts';
import { maxBy } from '../../../core/numeric.ts';
import { distance, flatten, type Point } from '../../../geometry/path.ts';
import { boxOf, rectangle } from '../../../geometry/polygon.ts';
import type { Outcome } from '../../../pipeline/outcome.ts';
import type { Stretch } from '../../../stock/stretches.ts';

export interface Spot {
  /** The move or the surface that is meant, or a frame round it, and the point of it to mark. */
  trace: Point[];
  at: Point;
  /** When that move ends. */
  time?: number;
}

/** In mm. */
const TOLERANCE = 0.005;

/** One for each diagnostic; nothing for a mere note, or for what has no place. */
export function spotsOf(outcome: Outcome): (Spot | undefined)[] {
  const { part } = outcome.dryRun ?? {};
  // The rule gives one finding for each of these, in this order.
  const offPart = [...(part?.gouges ?? []), ...(part?.leftOver ?? [])];
  return outcome.result.diagnostics.map((diagnostic) => {
    if (diagnostic.severity === 'info') return undefined;
    const fault = diagnostic.code === 'off-part' ? offPart.shift() : undefined;
    if (fault) return onStretch(fault);
    return onMove(diagnostic, outcome) ?? onSurface(diagnostic, outcome);
  });
}

function pointOf({ z, x }: Point): Point {
  return { z, x };
}

function onStretch({ from, worst, to }: Stretch): Spot {
  const { z, x } = boxOf([from, worst, to]);
  const frame = rectangle(z.min, z.max, x.min, x.max);
  return { trace: [...frame, frame[0]], at: pointOf(worst) };
}

function onMove({ file, line }: Diagnostic, { program, dryRun }: Outcome): Spot | undefined {
  if (!dryRun || file !== program?.file) return undefined;
  const hit = dryRun.contacts.flatMap((each) => (each.line === line && 'at' in each ? each.at : [])).at(0);
  // A cycle makes many moves from one line: the one meant is the nearest to the hit, or else the deepest.
  const moves = dryRun.segments.filter((segment) => segment.line === line);
  const move = maxBy(moves, ({ to }) => (hit ? -distance(to, hit) : -to.z));
  if (!move) return undefined;
  return {
    trace: flatten([move], TOLERANCE).map(pointOf),
    at: pointOf(hit ?? move.to),
    time: move.start + move.duration,
  };
}

function onSurface({ operation = 0, code }: Diagnostic, { job, dryRun }: Outcome): Spot | undefined {
  const profile = job?.steps[operation - 1]?.wanted.profile;
  if (!profile?.length) return undefined;
  const { others = [], corners = [] } = dryRun?.measurements[operation - 1]?.unreached ?? {};
  const left = (code === 'unreachable' ? others : code === 'nose-radius' ? corners : []).at(0);
  if (left) return onStretch(left);
  const trace = flatten(profile, TOLERANCE).map(pointOf);
  return { trace, at: trace[trace.length >> 1] };
}
