// The half-section as the moves of a program change it.
import type { Cutter } from '../cutters/cutter.ts';
import { shifted } from '../geometry/polygon.ts';
import { positionOn } from '../motion/moves.ts';
import { type Segment, wholeTurnsOn, workTurns } from '../motion/timeline.ts';
import type { Blank } from '../setup/blank.ts';
import { regionsOf } from './regions.ts';
import { Section } from './section.ts';

/** No thread is this long, so the grooves of such a move are not drawn. */
export const MOST_THREAD_TURNS = 1e5;

export class Workpiece {
  /** Flats and threads are not round: only the tool that cut them, in step with the work, finds that room again. */
  private ownRoom?: { cutter: Cutter; section: Section };

  /** The section errs towards too much material where the part is not round. */
  constructor(
    private readonly blank: Blank,
    readonly section = Section.of(blank),
  ) {}

  clone(): Workpiece {
    const copy = new Workpiece(this.blank, this.section.clone());
    copy.ownRoom = this.ownRoom && { ...this.ownRoom, section: this.ownRoom.section.clone() };
    return copy;
  }

  /** How deep the segment takes the cutter into material, in mm. */
  overlap(cutter: Cutter, segment: Segment, width?: number): number {
    const { from, to, rapid } = segment;
    // A threading tool can leave its groove outwards at any speed, but not along it.
    const acrossCrests = rapid && !cutter.teeth && Math.abs(to.z - from.z) > Math.abs(to.x - from.x);
    const section = this.ownRoom?.cutter === cutter && !acrossCrests ? this.ownRoom.section : this.section;
    let deepest = 0;
    for (const region of regionsOf(cutter, segment, this.blank.diameter / 2))
      deepest = Math.max(deepest, section.overlap(region, width).depth);
    return deepest;
  }

  remove(cutter: Cutter, segment: Segment): void {
    const round = leavesItRound(cutter, segment);
    if (!round && cutter.mount === 'radial') return;
    if (this.ownRoom?.cutter !== cutter) this.ownRoom = round ? undefined : { cutter, section: this.section.clone() };
    for (const region of regionsOf(cutter, segment, this.blank.diameter / 2)) {
      this.ownRoom?.section.cut(region);
      if (round) this.section.cut(region);
    }
    if (!segment.thread || !cutter.outline || workTurns(segment) > MOST_THREAD_TURNS) return;
    for (const share of wholeTurnsOn(segment)) this.section.cut(shifted(cutter.outline, positionOn(segment, share)));
  }
}

export function leavesItRound(cutter: Cutter, segment: Segment): boolean {
  return workTurns(segment) > 0 && !segment.thread && !segment.offRound && !(cutter.teeth && cutter.mount === 'axial');
}
