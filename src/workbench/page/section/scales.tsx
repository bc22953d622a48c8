// The rulers, and the diameter of each cylinder that has room for its figure.
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { linesThrough } from '../../../geometry/path.ts';
import { encloses, type Polygon } from '../../../geometry/polygon.ts';
import { PICTURE_TOLERANCE } from '../../../measure/gauges/outline.ts';
import { ticks } from '../../../report/plot.ts';
import { Say } from '../parts.tsx';
import type { Scene } from '../worker/scene.ts';
import type { Pixel, Viewport } from './viewport.ts';

/** In pixels. */
export const RULER = { width: 50, height: 20 };
const TEXT = { letter: 7, height: 13 };
/** A stretch whose radius changes by less, in mm, is a cylinder. */
const LEVEL = 2 * PICTURE_TOLERANCE;

export function Rulers({ viewport }: { viewport: Viewport }): JSX.Element {
  const { name, size } = useContext(Say).unit('mm');
  const { width, height } = viewport.size;
  const { z, x } = viewport.seen;
  const foot = height - RULER.height;
  const along = ticks(z, width / 90, size)
    .map(({ label, tick }) => ({ label, left: viewport.left(tick) }))
    .filter(({ left }) => left > RULER.width + 30 && left < width - 30);
  const up = ticks({ min: 2 * x.min, max: 2 * x.max }, height / 50, size)
    .map(({ label, tick }) => ({ label: Math.abs(label), top: viewport.top(tick / 2) }))
    .filter(({ top }) => top > 2 * TEXT.height && top < foot - TEXT.height / 2);
  const marks = [...along.map(({ left }) => `M${left} ${foot}v4`), ...up.map(({ top }) => `M${RULER.width} ${top}h-4`)];
  return (
    <g class="rulers">
      <path class="ground" d={`M0 0H${RULER.width}V${foot}H${width}V${height}H0Z`} />
      <path d={marks.join('')} />
      {along.map(({ label, left }) => (
        <text x={left} y={height - 4} text-anchor="middle">
          {label}
        </text>
      ))}
      {up.map(({ label, top }) => (
        <text x={RULER.width - 6} y={top + 4} text-anchor="end">
          {label}
        </text>
      ))}
      <text x={4} y={TEXT.height}>
        Ø, {name}
      </text>
      <text x={4} y={height - 4}>
        Z, {name}
      </text>
    </g>
  );
}

interface Label extends Pixel {
  text: string;
}

function overlap(a: Label, b: Label): boolean {
  const apart = (TEXT.letter * (a.text.length + b.text.length)) / 2;
  return Math.abs(a.left - b.left) < apart && Math.abs(a.top - b.top) < TEXT.height + 2;
}

/** A figure stands in the air beside its surface, under the axis if that is in view: no tool works there. */
export function Diameters({
  viewport,
  outlines,
  milled,
}: {
  viewport: Viewport;
  outlines: Polygon[];
  milled: Scene['milled'];
}): JSX.Element {
  const say = useContext(Say);
  const { width, height } = viewport.size;
  const labels: Label[] = [];
  for (const outline of outlines)
    for (const { from, to } of linesThrough([...outline, ...outline.slice(0, 1)])) {
      if (Math.abs(to.x - from.x) > LEVEL || from.x < LEVEL) continue;
      const middle = (from.z + to.z) / 2;
      if (milled.some(({ min, max }) => min < middle && middle < max)) continue;
      const text = `Ø${say.size(from.x + to.x)}`;
      const start = Math.max(RULER.width, viewport.left(Math.min(from.z, to.z)));
      const end = Math.min(width, viewport.left(Math.max(from.z, to.z)));
      if (end - start < TEXT.letter * text.length) continue;
      const outwards = encloses(outline, { z: middle, x: from.x - 2 * LEVEL }) ? 1 : -1;
      const label = [-1, 1]
        .map((half) => ({
          text,
          left: (start + end) / 2,
          top: viewport.top(half * from.x) - half * outwards * (TEXT.height - 3),
        }))
        .find(({ top }) => top > TEXT.height && top < height - RULER.height - TEXT.height);
      if (label && !labels.some((other) => overlap(other, label))) labels.push(label);
    }
  return (
    <g class="diameters">
      {labels.map(({ text, left, top }) => (
        <text x={left} y={top + 4} text-anchor="middle">
          {text}
        </text>
      ))}
    </g>
  );
}
