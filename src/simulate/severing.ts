// Watches for a cut that takes a piece off the work, and for cuts on that piece after it has fallen.
import { cloneWith } from '../core/clone.ts';
import type { Cutter } from '../cutters/cutter.ts';
import { boxOf } from '../geometry/polygon.ts';
import type { Segment } from '../motion/timeline.ts';
import { regionsOf } from '../stock/regions.ts';
import type { Piece, Section } from '../stock/section.ts';
import type { Contact } from './contact.ts';

/** A ring or a pip that is no thicker or no longer than this, in mm, is swarf. */
const SWARF = 0.5;
/** A cut on what is left in the chuck may start this far in front of the gap, in mm. */
const APPROACH = 3;

export class Severing {
  private breakthroughs = 0;
  /** In front of this Z nothing hangs on the work any more. */
  private end = Infinity;
  private fellAt?: number;

  constructor(private readonly section: Section) {}

  cloneOn(section: Section): Severing {
    return cloneWith(this, { section });
  }

  /** Before the cut is taken out of the stock. Only the first such cut is told. */
  before(cutter: Cutter, segment: Segment): Contact | undefined {
    const { section, fellAt } = this;
    const { from, to, line, tool } = segment;
    if (fellAt === undefined || Math.max(from.z, to.z) < section.fallenFrom + APPROACH) return undefined;
    if (![...regionsOf(cutter, segment, section.blank.diameter / 2)].some((region) => section.meetsFallen(region)))
      return undefined;
    this.fellAt = undefined;
    return { kind: 'fallen', since: fellAt, line, tool };
  }

  after(cutter: Cutter, segment: Segment): Contact | undefined {
    const { section } = this;
    if (section.breakthroughs === this.breakthroughs) return undefined;
    this.breakthroughs = section.breakthroughs;
    const piece = section.loosePiece(this.end);
    if (!piece) return undefined;
    this.end = piece.back;
    if (this.isSwarf(piece, cutter, segment)) return undefined;
    section.fallenFrom = piece.back;
    const parted = cutter.tool.type === 'groove';
    this.fellAt = parted ? segment.line : undefined;
    return { kind: 'severed', piece, parted, line: segment.line, tool: segment.tool };
  }

  private isSwarf({ back, front }: Piece, { tool, outline }: Cutter, { from, to }: Segment): boolean {
    const thickness = this.section.outerRadius(back, front) - this.section.innerRadius(back, front);
    if (Math.min(thickness, front - back) < SWARF) return true;
    // A deep facing pass leaves a cone or a ring under the insert's own flank.
    return tool.type === 'insert' && from.z === to.z && front < to.z + boxOf(outline ?? []).z.max;
  }
}
