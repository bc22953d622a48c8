// The tools' ways: the picked operation's strong, and the others faint.
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { STEP, type Steps } from '../worker/playback.ts';
import { spanAt } from './picking.ts';
import type { Viewport } from './viewport.ts';

interface Props {
  viewport: Viewport;
  steps: Steps;
  operation: number;
  others: boolean;
  /** The program's line whose move is marked. */
  line?: number;
}

/** In pixels. A long program has far more steps than the picture can show. */
const FINEST = 0.7;

/** Path data of the steps that `takes` picks by their place in the array. */
function traced(viewport: Viewport, steps: Steps, takes: (at: number) => boolean): string {
  const { z, x } = viewport.seen;
  const parts: string[] = [];
  let pen: { left: number; top: number } | undefined;
  for (let at = 0; at < steps.length; at += STEP.size) {
    const span = takes(at) && spanAt(steps, at);
    const isSeen =
      span &&
      Math.max(span.from.z, span.to.z) > z.min &&
      Math.min(span.from.z, span.to.z) < z.max &&
      Math.max(span.from.x, span.to.x) > x.min &&
      Math.min(span.from.x, span.to.x) < x.max;
    if (!isSeen) {
      pen = undefined;
      continue;
    }
    const to = { left: viewport.left(span.to.z), top: viewport.top(span.to.x) };
    if (pen && Math.abs(to.left - pen.left) + Math.abs(to.top - pen.top) < FINEST) continue;
    parts.push(pen ? `L${to.left.toFixed(1)} ${to.top.toFixed(1)}` : viewport.through([span.from, span.to]));
    pen = to;
  }
  return parts.join('');
}

export function ToolPaths({ viewport, steps, operation, others, line }: Props): JSX.Element {
  const paths = useMemo(() => {
    const of = (isOwn: boolean, rapid: number): string =>
      traced(
        viewport,
        steps,
        (at) => (steps[at + STEP.operation] === operation) === isOwn && steps[at + STEP.rapid] === rapid,
      );
    return (
      <>
        {others && <path class="feed faint" d={of(false, 0)} />}
        {others && <path class="rapid faint" d={of(false, 1)} />}
        <path class="rapid" d={of(true, 1)} />
        <path class="feed" d={of(true, 0)} />
      </>
    );
  }, [viewport, steps, operation, others]);
  const move = useMemo(() => traced(viewport, steps, (at) => steps[at + STEP.line] === line), [viewport, steps, line]);
  return (
    <>
      {paths}
      <path class="move" d={move} />
    </>
  );
}
