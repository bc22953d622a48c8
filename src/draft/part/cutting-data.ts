// Speeds, feeds and depths to start from: the middle of the material's usual range, within the machine's power.
import { clamp } from '../../core/numeric.ts';
import { METRE_PER_MINUTE, round, RPM } from '../../core/units.ts';
import { insertOf } from '../../cutters/insert.ts';
import type { Tool, ToolOf } from '../../cutters/tools.ts';
import type { Material } from '../../forces/model.ts';
import { THINNEST_CHIP, usualDepth, usualSpeed } from '../../forces/usual.ts';
import { availablePower } from '../../machine/limits.ts';
import type { Machine } from '../../machine/profile.ts';

/** Of the middle of the usual range. A blade's chip is trapped, and a light cut runs cooler. */
const SPEED_SHARES = { roughing: 1, finishing: 1.25, grooving: 0.65, drilling: 0.8 };
/** What a cut's chip area may take of the spindle; the edge's rubbing needs the rest. */
const POWER_SHARE = 0.5;
/** In mm: the deepest roughing pass, and as a share of the diameter of the work or of a bar. */
const DEEPEST = { pass: 2.5, ofWork: 1 / 12, ofBar: 1 / 10 };
/** Feeds, as shares of the nose radius. A quarter of it leaves a kinematic Ra of 2 µm for each mm of that radius. */
const OF_NOSE = { roughing: 0.35, finishing: 0.25 };

type Work = keyof typeof SPEED_SHARES;

export class CuttingData {
  /** `effort` is the share of the usual load to take, and `topSpeed` is in rad/s. */
  constructor(
    private readonly material: Material,
    private readonly machine: Machine,
    private readonly effort: number,
    private readonly topSpeed: number,
  ) {}

  /** Where it is under the machine's own. */
  get cap(): { maxSpindleSpeed?: number } {
    return this.topSpeed < this.machine.spindles.work.maxSpeed
      ? { maxSpindleSpeed: Math.floor(this.topSpeed / RPM / 50) * 50 }
      : {};
  }

  /** In m/min. On a small diameter it is no more than the spindle gives. */
  speed(work: Work, tool: Tool, diameter: number): number {
    const [least, most] = usualSpeed(this.material.group ?? 'steel', tool);
    const wanted = Math.max(least, SPEED_SHARES[work] * Math.sqrt(least * most)) / METRE_PER_MINUTE;
    const reached = (this.topSpeed * diameter) / 2 / METRE_PER_MINUTE;
    if (wanted <= reached) return 5 * Math.floor(wanted / 5);
    // Under the usual range, the spindle is to stand at its top speed.
    return reached > least / METRE_PER_MINUTE ? Math.floor(reached) : Math.ceil(reached);
  }

  /** `diameter` is that of the stock, and `thinnest` that of what carries the load. */
  roughing(
    tool: ToolOf<'insert'>,
    diameter: number,
    thinnest: number,
  ): { cuttingSpeed: number; depthOfCut: number; feed: number } {
    const cuttingSpeed = this.speed('roughing', tool, diameter);
    const byStiffness = tool.holder?.diameter ? DEEPEST.ofBar * tool.holder.diameter : DEEPEST.ofWork * thinnest;
    const deepest = Math.min(
      DEEPEST.pass,
      Math.max(0.5, byStiffness),
      usualDepth(this.material.group, tool)?.[1] ?? Infinity,
    );
    const feed = round(clamp(Math.min(OF_NOSE.roughing * insertOf(tool).noseRadius, deepest / 5), 0.1, 0.4), 2);
    const depth = Math.min(this.effort * deepest, this.largestChip(cuttingSpeed, diameter) / feed);
    return { cuttingSpeed, depthOfCut: Math.max(0.1, Math.floor(10 * depth) / 10), feed };
  }

  finishingFeed(tool: ToolOf<'insert'>): number {
    return round(clamp(OF_NOSE.finishing * insertOf(tool).noseRadius, 0.05, 0.2), 2);
  }

  plunging(tool: ToolOf<'groove'>, diameter: number): { cuttingSpeed: number; feed: number } {
    const cuttingSpeed = this.speed('grooving', tool, diameter);
    const feed = Math.min(
      this.effort * clamp(0.03 * tool.width, 0.03, 0.1),
      this.largestChip(cuttingSpeed, diameter) / tool.width,
    );
    return { cuttingSpeed, feed: Math.max(THINNEST_CHIP, round(feed, 2)) };
  }

  drilling(tool: ToolOf<'drill'>): { cuttingSpeed: number; feed: number } {
    const { diameter } = tool;
    const cuttingSpeed = this.speed('drilling', tool, diameter);
    const feed = Math.min(
      this.effort * Math.min(0.015 * diameter, 0.2),
      this.largestChip(cuttingSpeed, diameter) / (diameter / 4),
    );
    return { cuttingSpeed, feed: round(Math.max(0.002 * diameter, feed), 3) };
  }

  /** In mm², at a speed in m/min. */
  private largestChip(cuttingSpeed: number, diameter: number): number {
    const speed = cuttingSpeed * METRE_PER_MINUTE;
    const watts = availablePower(this.machine.spindles.work, speed / (diameter / 2));
    return (this.effort * POWER_SHARE * 1000 * watts) / (this.material.cuttingPressure * speed);
  }
}
