import { refuse } from '../../core/diagnostic.ts';
import { extent } from '../../core/numeric.ts';
import type { Point } from '../../geometry/path.ts';
import { requireLength, type Shop, whereTheStockLies } from '../process.ts';
import { type EdgeFeedOperation, halfAngleOf } from './operation.ts';

// The line that an inclined edge generates: of a cylinder, a cone or a bore. Distances count along it from `from`.

/** Stock that stands less than this over the line, in mm, is none. */
const NO_STOCK = 1e-4;

export class SurfaceLine {
  readonly length: number;
  /** Of Z along the line. */
  readonly direction: number;
  readonly halfAngle: number;
  readonly radii: { min: number; max: number };

  constructor(
    private readonly operation: EdgeFeedOperation,
    readonly side: number,
    private readonly shop: Shop,
  ) {
    const { from, to, diameter, endDiameter = diameter } = operation;
    requireLength(from, to, shop.section);
    this.direction = Math.sign(to - from);
    this.halfAngle = halfAngleOf(operation);
    this.length = Math.abs(to - from) / Math.cos(this.halfAngle);
    this.radii = extent([diameter / 2, endDiameter / 2]);
  }

  at(gone: number): Point {
    const z = this.operation.from + this.direction * gone * Math.cos(this.halfAngle);
    return { z, x: this.radiusAt(z) };
  }

  /** How far the stock between two places stands over the line, square to it. */
  stockOver(a: number, b: number): number {
    const height = this.shop.section.standingOver(this.side, this.at(a).z, this.at(b).z, (z) => this.radiusAt(z));
    return height * Math.cos(this.halfAngle);
  }

  /** The largest depth of cut. Refuses a cut that takes nothing, or breaks through the wall. */
  depth(): number {
    const { from, to } = this.operation;
    const { section, setup } = this.shop;
    const depth = this.stockOver(0, this.length);
    if (depth <= NO_STOCK) {
      const found = this.side * section.top(this.side, from, to);
      const what = this.side > 0 ? 'stock' : 'bore';
      const there = Number.isFinite(found)
        ? `the ${what} there is already ${setup.say.diameter(2 * found)}`
        : 'there is no stock there';
      refuse(
        'nothing-to-cut',
        `Nothing is cut between ${setup.say.z(from)} and ${setup.say.z(to)}: ${there}.`,
        `Check the diameter. ${whereTheStockLies(section, setup.say)}`,
      );
    }
    if (section.standingOver(-this.side, from, to, (z) => this.radiusAt(z)) <= 0) {
      const message = `The cut breaks through ${this.side > 0 ? 'into the bore' : 'the wall'}.`;
      refuse('cuts-through', message, 'Check the diameter and the bore.');
    }
    return depth;
  }

  private radiusAt(z: number): number {
    return this.operation.diameter / 2 + (this.operation.from - z) * Math.tan(this.halfAngle);
  }
}
