// Where on the part a diagnostic lies.
import type { Diagnostic } from '../../../core/diagnostic.ts';
import { flatten, type Point } from '../../../geometry/path.ts';
import type { Outcome } from '../../../pipeline/outcome.ts';

export interface Spot {
  /** The stretch or the move that is meant, and the point of it to mark. */
  trace: Point[];
  at: Point;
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
    if (fault) return { trace: [fault.from, fault.worst, fault.to].map(pointOf), at: pointOf(fault.worst) };
    return onMove(diagnostic, outcome) ?? onSurface(diagnostic, outcome);
  });
}

function pointOf({ z, x }: Point): Point {
  return { z, x };
}

function onMove({ file, line }: Diagnostic, { program, dryRun }: Outcome): Spot | undefined {
  const move = file === program?.file ? dryRun?.segments.findLast((segment) => segment.line === line) : undefined;
  return move && { trace: flatten([move], TOLERANCE).map(pointOf), at: pointOf(move.to) };
}

function onSurface({ operation = 0, code }: Diagnostic, { job, dryRun }: Outcome): Spot | undefined {
  const profile = job?.steps[operation - 1]?.wanted.profile;
  if (!profile?.length) return undefined;
  const { others = [], corners = [] } = dryRun?.measurements[operation - 1]?.unreached ?? {};
  const left = (code === 'unreachable' ? others : code === 'nose-radius' ? corners : []).at(0);
  if (left) return { trace: [left.from, left.worst, left.to].map(pointOf), at: pointOf(left.worst) };
  const trace = flatten(profile, TOLERANCE).map(pointOf);
  return { trace, at: trace[trace.length >> 1] };
}
