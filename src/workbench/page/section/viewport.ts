// The way between the work, in mm with X up, and the picture, in pixels.
import { clamp } from '../../../core/numeric.ts';
import type { Point } from '../../../geometry/path.ts';
import { type Box, boxOf, type Polygon } from '../../../geometry/polygon.ts';
import type { Size } from '../../../report/plot.ts';

/** What is to be in view. The picture shows as much more as its shape needs. */
export type Look = Box;

export interface Pixel {
  left: number;
  top: number;
}

/** In pixels to the mm. At the most, the stock's grid of 0.01 mm is plain to see. */
const SCALES = { least: 0.05, most: 2000 };
/** Shown round a detail, in mm. */
const CLOSE_UP = 6;

export function lookAround(points: readonly Point[], margin = CLOSE_UP): Look {
  const { z, x } = boxOf(points);
  return { z: { min: z.min - margin, max: z.max + margin }, x: { min: x.min - margin, max: x.max + margin } };
}

export class Viewport {
  /** Pixels to the mm. */
  readonly scale: number;
  private readonly center: Point;

  constructor(
    { z, x }: Look,
    readonly size: Size,
  ) {
    this.scale = clamp(
      Math.min(size.width / (z.max - z.min), size.height / (x.max - x.min)),
      SCALES.least,
      SCALES.most,
    );
    this.center = { z: (z.min + z.max) / 2, x: (x.min + x.max) / 2 };
  }

  left(z: number): number {
    return this.size.width / 2 + (z - this.center.z) * this.scale;
  }

  top(x: number): number {
    return this.size.height / 2 - (x - this.center.x) * this.scale;
  }

  pointAt({ left, top }: Pixel): Point {
    const { center, size, scale } = this;
    return { z: center.z + (left - size.width / 2) / scale, x: center.x - (top - size.height / 2) / scale };
  }

  /** All that is in the picture. */
  get seen(): Look {
    return this.moved({ left: 0, top: 0 });
  }

  /** The look after the work is dragged by so many pixels. */
  moved({ left, top }: Pixel): Look {
    const { width, height } = this.size;
    return boxOf([this.pointAt({ left: -left, top: -top }), this.pointAt({ left: width - left, top: height - top })]);
  }

  /** The look that is larger by `factor`, with the point `fixed` where it was. */
  zoomed(factor: number, fixed = this.center): Look {
    const shrink = this.scale / clamp(this.scale * factor, SCALES.least, SCALES.most);
    const about = ({ min, max }: Look['z'], at: number): Look['z'] => ({
      min: at + (min - at) * shrink,
      max: at + (max - at) * shrink,
    });
    return { z: about(this.seen.z, fixed.z), x: about(this.seen.x, fixed.x) };
  }

  /** As path data. */
  through(points: Polygon): string {
    return points
      .map(({ z, x }, i) => `${i > 0 ? 'L' : 'M'}${this.left(z).toFixed(1)} ${this.top(x).toFixed(1)}`)
      .join('');
  }

  outlines(polygons: readonly Polygon[]): string {
    return polygons.map((polygon) => (polygon.length > 2 ? `${this.through(polygon)}Z` : '')).join('');
  }
}

/** Half-sections, and their images under the axis. */
export function bothHalves(halves: readonly Polygon[]): Polygon[] {
  return [...halves, ...halves.map((half) => half.map(({ z, x }) => ({ z, x: -x })))];
}
