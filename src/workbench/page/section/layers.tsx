// The things in the section: the work in its chuck, the tool, and the marks on them.
import type { JSX } from 'preact';
import type { Point } from '../../../geometry/path.ts';
import type { Polygon } from '../../../geometry/polygon.ts';
import { holdingShapes, toolShapes } from '../../../report/shapes.ts';
import type { Mark } from '../marks.ts';
import type { Moment } from '../worker/playback.ts';
import type { Scene } from '../worker/scene.ts';
import { RULER } from './scales.tsx';
import { bothHalves, type Viewport } from './viewport.ts';

interface Layer {
  viewport: Viewport;
  scene: Scene;
}

/** In pixels: a mark's ring, and the room that its number needs. */
const MARK = { radius: 8, apart: 28 };

export function Work({ viewport, scene, stock }: Layer & { stock: Polygon[] }): JSX.Element {
  const { fixtures, held } = holdingShapes(scene.blank, scene.holding);
  const whole = (halves: Polygon[]): string => viewport.outlines(bothHalves(halves));
  return (
    <>
      {fixtures.map((each) => (
        <path class="fixture" d={whole([each])} />
      ))}
      <path class="blank" d={whole([scene.blank.outline])} />
      <path class="stock" d={whole([held, ...stock])} />
      {scene.part && <path class="part" d={whole([scene.part])} />}
      <path class="axis" d={`M0 ${viewport.top(0)}H${viewport.size.width}`} />
    </>
  );
}

export function Tool({ viewport, scene, moment }: Layer & { moment: Moment }): JSX.Element | null {
  const tool = scene.tools.find((each) => each.tool.number === moment.tool);
  if (!tool) return null;
  const { edges, bodies } = toolShapes(tool, moment.pose);
  return (
    <>
      <path class="body" d={viewport.outlines(bodies)} />
      <path class="edge" d={viewport.outlines(edges)} />
      <Ring viewport={viewport} at={moment.pose} radius={2.5} kind="tip" />
    </>
  );
}

export function Ring({
  viewport,
  at,
  radius = 5,
  kind,
}: {
  viewport: Viewport;
  at: Point;
  radius?: number;
  kind: string;
}): JSX.Element {
  return <circle class={kind} cx={viewport.left(at.z)} cy={viewport.top(at.x)} r={radius} />;
}

/** Marks that lie close together show the number of the worst, so that no figure covers another. */
export function Marks({ viewport, marks }: { viewport: Viewport; marks: Mark[] }): JSX.Element {
  const away = (a: Mark, b: Mark): number => viewport.scale * Math.hypot(a.at.z - b.at.z, a.at.x - b.at.x);
  const numbered: Mark[] = [];
  for (const mark of marks) if (numbered.every((other) => away(mark, other) > MARK.apart)) numbered.push(mark);
  const isInside = ({ at }: Mark): boolean =>
    viewport.left(at.z) > RULER.width &&
    viewport.left(at.z) < viewport.size.width - MARK.apart &&
    viewport.top(at.x) > MARK.apart &&
    viewport.top(at.x) < viewport.size.height - RULER.height;
  return (
    <>
      {marks.toReversed().map((mark) => (
        <g class={`mark ${mark.diagnostic.severity}`}>
          <title>{mark.diagnostic.message}</title>
          <path d={viewport.through(mark.trace)} />
          <Ring viewport={viewport} at={mark.at} radius={MARK.radius} kind="ring" />
          {numbered.includes(mark) && isInside(mark) && (
            <text x={viewport.left(mark.at.z) + MARK.radius} y={viewport.top(mark.at.x) - MARK.radius}>
              {mark.number}
            </text>
          )}
        </g>
      ))}
    </>
  );
}
