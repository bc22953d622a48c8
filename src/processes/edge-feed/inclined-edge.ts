// An inclined edge as the work meets it: how deep it stands at each place, and the marks that it leaves.
import { largestThat } from '../../core/numeric.ts';
import { TURN } from '../../core/units.ts';
import { grooves, type Marks } from '../../cutters/feed-marks.ts';
import type { ToolOf } from '../../cutters/tools.ts';

/** An inclined edge against a finished radius. Offsets are along the surface, from the generating point. */
export interface InclinedEdge {
  radius: number;
  /** Lt, the edge's length along the surface. */
  reach: number;
  /** Where the edge is at an offset: towards the tool, and across. */
  pointAt(offset: number): { x: number; y: number };
  /** The offset beyond which the edge no longer rises. */
  rise: number;
  /** The axis that moves the generating point along the edge, and its travel per mm of offset. */
  drive?: { axis: 'y' | 'a'; perOffset: number };
  /** The offset to the next flute's generating point. */
  pitch?: number;
}

export function straightEdge({ inclination, edgeLength }: ToolOf<'straight-edge'>, radius: number): InclinedEdge {
  return {
    radius,
    reach: edgeLength * Math.cos(inclination),
    rise: 1e5,
    pointAt: (offset) => ({ x: radius, y: offset * Math.tan(inclination) }),
  };
}

/** How far the edge stands off the finished surface. */
export function heightAt(edge: InclinedEdge, offset: number): number {
  const { x, y } = edge.pointAt(Math.min(offset, edge.rise));
  return Math.abs(Math.hypot(x, y) - edge.radius);
}

/** The offset at which the edge comes out of stock of this depth. */
export function contactOf(edge: InclinedEdge, depth: number): number {
  return largestThat((offset) => heightAt(edge, offset) <= depth, 0, edge.rise);
}

/** A point off the centre line reaches a given section later, when the feed has carried it further. */
export function marksOf(edge: InclinedEdge, feed: number): Marks {
  const landsAt = (offset: number): number => {
    const { x, y } = edge.pointAt(offset);
    return offset + (feed * Math.atan2(y, x)) / TURN;
  };
  const cusp = largestThat((offset) => landsAt(offset) <= feed / 2, 0, feed / 2, 30);
  return grooves(heightAt(edge, cusp));
}
