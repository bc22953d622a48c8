// The stock as a rigid tool leaves it, and all that the tool touches on its way but should not.
import { cloneWith } from '../core/clone.ts';
import { extent } from '../core/numeric.ts';
import type { Cutter } from '../cutters/cutter.ts';
import type { Driven } from '../cutters/driven.ts';
import { distance } from '../geometry/path.ts';
import type { Machine } from '../machine/profile.ts';
import { AXES, type Move, type Position, turnsAnAxis } from '../motion/moves.ts';
import type { Segment, Timeline } from '../motion/timeline.ts';
import { type Setup, startTimeline } from '../setup/setup.ts';
import { regionsOf } from '../stock/regions.ts';
import type { Section } from '../stock/section.ts';
import { leavesItRound, Workpiece } from '../stock/workpiece.ts';
import { bodyInStock, cutWithBodies } from './body-contact.ts';
import { type Contact, type EdgeContact, isGuess } from './contact.ts';
import { DrivenWork } from './driven-work.ts';
import { Fixtures } from './fixtures.ts';
import { indexingAt } from './indexing.ts';
import { cutToEnvelope, millsRound } from './milled-run.ts';
import { OffRound } from './off-round.ts';
import { Severing } from './severing.ts';

/** An edge that leans back leaves an overhang on a shoulder, and shaves it off on its way out. That is no crash. */
const OVERHANG = 0.5;
/** In mm. */
const ON_AXIS = 1e-3;
/** No more short cuts than this are taken as one. */
const LONGEST_RUN = 34;

export class RigidStock {
  private readonly stock: Workpiece;
  private readonly offRound: OffRound;
  private readonly drivenWork: DrivenWork;
  private readonly timeline: Timeline;
  private readonly fixtures: Fixtures;
  private readonly severing: Severing;
  private readonly contacts: Contact[] = [];
  /** Short cuts that continue one straight line, not yet taken out of the stock. */
  private pending?: { cutter: Cutter; segments: Segment[] };
  /** A mill's cuts since its last rapid. Only all of them together tell whether they leave the work round. */
  private milling?: { cutter: Cutter; segments: Segment[] };
  private afterCut = false;
  private unknownTool?: number;
  /** Whether the last segment ended with a body in the stock, or with the tool in what holds it. */
  private readonly touching = { stock: false, fixture: false };
  private readonly doubted = new Set<string>();

  constructor(
    private readonly setup: Setup,
    private readonly machine: Machine,
  ) {
    this.stock = new Workpiece(setup.blank);
    this.offRound = new OffRound(this.stock.section);
    this.drivenWork = new DrivenWork(this.stock.section);
    this.timeline = startTimeline(machine, setup);
    this.fixtures = new Fixtures(setup.holding);
    this.severing = new Severing(this.stock.section);
  }

  clone(): RigidStock {
    this.settle();
    const stock = this.stock.clone();
    return cloneWith(this, {
      stock,
      offRound: this.offRound.cloneOn(stock.section),
      drivenWork: this.drivenWork.cloneOn(stock.section),
      severing: this.severing.cloneOn(stock.section),
      timeline: cloneWith(this.timeline, {}),
      contacts: [...this.contacts],
      touching: { ...this.touching },
      doubted: new Set(this.doubted),
    });
  }

  get section(): Section {
    this.settle();
    return this.stock.section;
  }

  get position(): Position {
    return this.timeline.position;
  }

  /** Gives the move's segment, if it lasts any time. */
  follow(move: Move): Segment | undefined {
    if (move.kind === 'tool') this.changeTool(move.number, move.line);
    const segment = this.timeline.advance(move);
    if (!segment) return undefined;
    const cutter = this.setup.cutters.get(segment.tool);
    if (move.kind === 'dwell' && !(cutter && turnsAnAxis(segment.from, segment.to))) return segment;
    if (cutter?.driven) this.passDriven(cutter, cutter.driven, segment);
    else if (cutter) this.pass(cutter, segment);
    else if (!segment.rapid && this.unknownTool !== segment.tool) {
      this.unknownTool = segment.tool;
      this.contacts.push({ kind: 'unknown-tool', line: segment.line, tool: segment.tool });
    }
    return segment;
  }

  /** Those since the last call. */
  takeContacts(): Contact[] {
    this.settle();
    return this.contacts.splice(0);
  }

  private changeTool(coming: number, line: number): void {
    const { setup, machine, section, fixtures, timeline } = this;
    const change = { at: timeline.position, leaving: timeline.tool, coming };
    const indexing = indexingAt(change, { setup, machine, section, fixtures });
    if (indexing) this.contacts.push({ kind: 'index', line, tool: coming, ...indexing });
  }

  private pass(cutter: Cutter, segment: Segment): void {
    this.note('fixture', this.fixtures.contactOn(cutter, segment));
    const unfit = whyItCannotCut(cutter, segment);
    const short =
      cutter.outline && !cutter.teeth && !segment.bend && !segment.thread && segment.from.y === segment.to.y;
    if (!unfit && cutter.mount === 'radial') (this.milling ??= { cutter, segments: [] }).segments.push(segment);
    else if (!unfit && short && this.pending?.cutter === cutter && continues(this.pending.segments, segment))
      this.pending.segments.push(segment);
    else {
      this.settle();
      if (unfit) this.travel(cutter, segment, unfit);
      else if (short) this.pending = { cutter, segments: [segment] };
      else this.cut(cutter, segment);
    }
    this.afterCut = !segment.rapid;
  }

  private passDriven(cutter: Cutter, driven: Driven, segment: Segment): void {
    const { from, to, line, tool, rapid, work } = segment;
    const fixed = [from, to].every(({ x, y }) => Math.hypot(x, y) < ON_AXIS) ? driven.fixed : undefined;
    if (fixed && work.speed !== 0) return this.pass(fixed, segment);
    this.settle();
    this.note('fixture', this.fixtures.contactOn(cutter, segment));
    const unfit = rapid ? 'rapid' : from.a === to.a ? 'stopped' : undefined;
    const depth = unfit ? this.drivenWork.overlap(driven, segment) : 0;
    if (unfit && depth > 0) this.contacts.push({ kind: unfit, line, tool, depth });
    if (rapid) return;
    this.drivenWork.cut(driven, segment);
    // On the centre line the hole is round, whichever of the two turns.
    if (fixed?.tool.type === 'drill') this.stock.remove(fixed, { ...segment, to: { ...to, c: from.c + 1 } });
  }

  /** A move on which the edge must stay out of the stock. */
  private travel(cutter: Cutter, segment: Segment, kind: EdgeContact): void {
    const { line, tool, from, to, rapid } = segment;
    const retracts = rapid && this.afterCut && (to.x - from.x) * (cutter.inside ? -1 : 1) > 0 && to.z >= from.z;
    const backsOut =
      retracts &&
      cutter.mount === 'radial' &&
      AXES.every((axis) => axis === 'x' || axis === 'a' || from[axis] === to[axis]);
    if (backsOut) return;
    const depth = this.edgeInStock(cutter, segment, retracts ? OVERHANG : undefined);
    if (depth > 0) {
      this.contacts.push({ kind, line, tool, depth });
      // Going on as if it had cut keeps one fault from being reported on every later line.
      if (!rapid) this.stock.remove(cutter, { ...segment, to: { ...to, c: from.c + 1 } });
      return;
    }
    if (retracts && cutter.outline) this.stock.remove(cutter, segment);
    this.note('stock', bodyInStock(cutter, segment, this.stock.section, this.offRound));
  }

  /** In mm. */
  private edgeInStock(cutter: Cutter, segment: Segment, width?: number): number {
    const depth = this.stock.overlap(cutter, segment, width);
    if (depth === 0) return 0;
    const regions = [...regionsOf(cutter, segment, this.setup.blank.diameter / 2)];
    const real = regions.map(
      (region) => this.offRound.overlap({ region, outline: cutter.outline }, cutter, segment, width).depth,
    );
    return Math.min(depth, extent(real).max);
  }

  private cut(cutter: Cutter, segment: Segment): void {
    this.take(cutter, segment, () => this.note('stock', cutWithBodies(cutter, segment, this.stock, this.offRound)));
    if (cutter.teeth && !leavesItRound(cutter, segment)) this.offRound.add(cutter, segment);
  }

  /** `remove` takes the segment out of the stock. */
  private take(cutter: Cutter, segment: Segment, remove: () => void): void {
    const onFallen = this.severing.before(cutter, segment);
    remove();
    const contact = onFallen ?? this.severing.after(cutter, segment);
    if (contact) this.contacts.push(contact);
  }

  private settle(): void {
    this.settleMilling();
    this.settleShortCuts();
  }

  private settleMilling(): void {
    if (!this.milling) return;
    const { cutter, segments } = this.milling;
    this.milling = undefined;
    const offRound = !millsRound(segments);
    for (const segment of segments) this.cut(cutter, Object.assign(segment, { offRound }));
    cutToEnvelope(this.stock.section, cutter, segments);
  }

  // CAM programs cut a curve in thousands of tiny blocks; sweeping each on its own would be slow.
  private settleShortCuts(): void {
    if (!this.pending) return;
    const { cutter, segments } = this.pending;
    this.pending = undefined;
    const whole = { ...segments[0], to: segments[segments.length - 1].to };
    if (bodyInStock(cutter, whole, this.stock.section)) return segments.forEach((segment) => this.cut(cutter, segment));
    this.take(cutter, whole, () => this.stock.remove(cutter, whole));
    this.touching.stock = false;
  }

  /** A tool that stays in contact over several blocks has crashed once. A guessed size is doubted once for each tool. */
  private note(obstacle: keyof RigidStock['touching'], contact?: Contact): void {
    const wasTouching = this.touching[obstacle];
    this.touching[obstacle] = contact !== undefined && !isGuess(contact);
    if (!contact || wasTouching) return;
    if (isGuess(contact)) {
      const doubt = `${contact.tool} ${contact.kind}`;
      if (this.doubted.has(doubt)) return;
      this.doubted.add(doubt);
    }
    this.contacts.push(contact);
  }
}

function whyItCannotCut(cutter: Cutter, { rapid, from, to }: Segment): EdgeContact | undefined {
  if (rapid) return 'rapid';
  const [workSense, toolSense] = [Math.sign(to.c - from.c), Math.sign(to.a - from.a)];
  const spins = cutter.teeth ? toolSense : workSense;
  if (spins === 0 || (cutter.workSense !== undefined && workSense === 0)) return 'stopped';
  if ((cutter.teeth !== undefined && toolSense < 0) || workSense * (cutter.workSense ?? 0) < 0) return 'reversed';
  return undefined;
}

/** Whether the segment goes on along the straight line of the run. */
function continues(run: readonly Segment[], { to }: Segment): boolean {
  const [{ from }, { to: corner }] = [run[0], run[run.length - 1]];
  const length = distance(from, to);
  const endsOnLine = ({ to: { z, x } }: Segment): boolean =>
    Math.abs((to.z - from.z) * (x - from.x) - (to.x - from.x) * (z - from.z)) < 2e-4 * length;
  return (
    run.length < LONGEST_RUN && length > distance(from, corner) + distance(corner, to) / 2 && run.every(endsOnLine)
  );
}
