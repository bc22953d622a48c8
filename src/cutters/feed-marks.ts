// The marks that a single-point edge leaves on a straight stretch, one revolution apart.
import { largestThat, lerp } from '../core/numeric.ts';
import type { Cutter } from './cutter.ts';
import type { EdgePoint } from './edge.ts';

export interface Finish {
  Ra?: number;
  Rz?: number;
}

export interface Marks {
  Ra: number;
  Rt: number;
}

/** In mm. Of 186 measured conditions in three steels none was under Ra 0.12 µm, and Rz is at least four times Ra. */
export const FINEST: Required<Finish> = { Ra: 1e-4, Rz: 4e-4 };

export function isFinerThanCutting({ Ra = Infinity, Rz = Infinity }: Finish): boolean {
  return Ra < FINEST.Ra || Rz < FINEST.Rz;
}

const SAMPLES = 60;

/** The marks of parabolic grooves. */
export function grooves(Rt: number): Marks {
  return { Rt, Ra: (4 * Rt) / (9 * Math.sqrt(3)) };
}

/** Gives the marks, in mm, for any feed while the tool travels towards `heading`. */
export function marksAlong(cutter: Cutter, heading: number): (feed: number) => Marks {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const [points] = cutter.edges(1e-5, 1);
  const leftOf = ({ radius, along }: EdgePoint): number => -along * sin - radius * cos;
  // The material lies on the side that the tip points to.
  const [first, tip, last] = [0, points.length >> 1, points.length - 1].map((i) => leftOf(points[i]));
  const up = first + last > 2 * tip ? 1 : -1;
  const edge = points.map((point) => ({ along: point.along * cos - point.radius * sin, height: up * leftOf(point) }));
  const lowest = edge.slice(0, -1).reduce((best, { height }, i) => (i > 0 && height < edge[best].height ? i : best), 1);
  // A flank that leads the nose wipes the marks out.
  if (Math.min(up * first, up * last) < edge[lowest].height + 1e-9) return () => ({ Ra: 0, Rt: 0 });
  /** The edge's height at `offset` from its lowest point, walking one way from there. */
  const flank =
    (step: number) =>
    (offset: number): number => {
      let i = lowest;
      const reach = (index: number): number => Math.abs(edge[index].along - edge[lowest].along);
      while (edge[i + step] && reach(i + step) < offset) i += step;
      if (!edge[i + step]) return Infinity;
      return (
        lerp(edge[i].height, edge[i + step].height, (offset - reach(i)) / (reach(i + step) - reach(i))) -
        edge[lowest].height
      );
    };
  const [ahead, behind] = [flank(1), flank(-1)];
  return (feed) => {
    const heightAt = (offset: number): number => Math.min(ahead(offset), behind(feed - offset));
    const heights = Array.from({ length: SAMPLES }, (_, i) => heightAt((feed * (i + 0.5)) / SAMPLES));
    const mean = heights.reduce((total, height) => total + height, 0) / SAMPLES;
    const cusp = largestThat((offset) => ahead(offset) <= behind(feed - offset), 1e-9, feed - 1e-9, 24);
    return { Rt: heightAt(cusp), Ra: heights.reduce((total, height) => total + Math.abs(height - mean), 0) / SAMPLES };
  };
}

/** The fastest feed up to `most` whose marks hold the finish, with 1 % in hand for rounding. */
export function feedForFinish(finish: Finish, marks: (feed: number) => Marks, most: number): number {
  const holds = (feed: number): boolean => {
    const { Ra, Rt } = marks(feed);
    return Ra <= 0.99 * (finish.Ra ?? Infinity) && Rt <= 0.99 * (finish.Rz ?? Infinity);
  };
  return Math.max(1e-4, Math.floor(largestThat(holds, 1e-4, most, 24) * 1e4) / 1e4);
}
