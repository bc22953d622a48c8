// A drawing as it was read: the outline that was taken, over all that the file shows round it.
import type { Wording } from '../core/wording.ts';
import { type Drawing, featuresOf } from '../drawing/drawing.ts';
import { boxOfSpans, sizeOf } from '../drawing/network.ts';
import { isClosed } from '../drawing/sides.ts';
import { flatten, type Span } from '../geometry/path.ts';
import { type Markup, markup } from './markup.ts';
import { COLOURS, frameOf, legendOf, type Size } from './plot.ts';

const OTHER_LINES = '#9aa3ad';
/** Shown round the part, as a share of its size. */
const MARGIN = 0.12;
const MOST_LINES = 4000;

export function drawAsRead(drawing: Drawing, say: Wording, size: Size): Markup {
  const box = boxOfSpans(drawing.outline);
  const margin = MARGIN * sizeOf(box);
  const across = { min: box.z.min - margin, max: box.z.max + margin };
  const isWhole = drawing.backdrop.some(({ from }) => from.x < -margin && from.z > across.min && from.z < across.max);
  const up = { min: (isWhole ? -box.x.max : 0) - margin, max: box.x.max + margin };
  const frame = frameOf(
    { title: 'The drawing as read', x: 'Z, mm', y: 'Radius, mm', trueShape: true, say },
    across,
    up,
    size,
  );
  const pathOf = (spans: Span[]): string =>
    `M${flatten(spans, margin / 200)
      .map(({ z, x }) => `${frame.x(z)} ${frame.y(x)}`)
      .join('L')}`;
  const stretches = featuresOf(drawing, say).flatMap(({ z }) => z ?? []);
  const content = markup`${stretches.map(({ min, max }) => markup`<path d="M${frame.x(min)} 0H${frame.x(max)}V${size.height}H${frame.x(min)}Z" fill="${COLOURS[1]}" fill-opacity="0.1"/>`)}
<path d="${drawing.backdrop
    .slice(0, MOST_LINES)
    .map((span) => pathOf([span]))
    .join('')}" fill="none" stroke="${OTHER_LINES}"/>
<path d="${pathOf(drawing.outline)}" fill="${isClosed(drawing.outline) ? COLOURS[2] : 'none'}" fill-opacity="0.15" stroke="${COLOURS[2]}" stroke-width="2"/>
<path d="M0 ${frame.y(0)}H${size.width}" stroke="#39424c" stroke-dasharray="12 3 2 3"/>`;
  const legend = legendOf([
    { label: 'Taken as the shape', colour: COLOURS[2] },
    { label: 'Other lines of the file', colour: OTHER_LINES },
    ...(stretches.length > 0 ? [{ label: 'Holds more than the outline', colour: '#f3d3b5' }] : []),
  ]);
  return frame.draw(content, legend);
}
