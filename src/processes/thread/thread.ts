// Thread turning: outside or inside, straight or tapered.
import { refuse } from '../../core/diagnostic.ts';
import { round } from '../../core/units.ts';
import { limitsOf, middleOf } from '../../threads/size.ts';
import { missingAxis, type Process } from '../process.ts';
import { handOf, rotationFor, sizeOf, type Thread, threadSchema } from './operation.ts';
import { planThread } from './plan.ts';

/** An unstated tooth is this many pitches wide, and at least this many mm: that of a usual lay-down insert. */
const TOOTH = { pitches: 1.1, least: 1 };

/** An unstated bar is chosen for a bore of this share of the thread's own, which leaves it room to back off. */
const SMALLER_THAN_THREAD = 0.9;

export const threading = {
  toolType: 'thread',
  schema: threadSchema,
  levers: ['passes', 'cuttingSpeed'],
  template: ({ diameter, from, to, cuttingSpeed }, size) => ({
    tool: { type: 'thread', angle: 60 },
    operation: {
      diameter: round(diameter + size(0.15), 2),
      pitch: size(1.5),
      from,
      to,
      cuttingSpeed: cuttingSpeed / 2,
    },
  }),
  lacks: (machine, control) =>
    missingAxis(machine, 'x') ??
    (control.dialect === 'grbl' && !(control.firmware === 'grblHAL' && control.spindleEncoder)
      ? 'grblHAL with a spindle encoder, to keep step with the spindle'
      : undefined),

  fit(operation, tool) {
    const size = sizeOf(operation, tool);
    const side = tool.side ?? operation.side ?? 'outside';
    const entersOwnThread = side === 'inside' && !tool.holder?.diameter;
    return {
      ...tool,
      side,
      angle: tool.angle ?? size.angle,
      noseRadius: tool.noseRadius ?? round(size[side].rootRadius),
      width: tool.width ?? round(Math.max(TOOTH.pitches * size.pitch, TOOTH.least), 2),
      rotation: tool.rotation ?? rotationFor(operation, handOf(operation.hand, size)),
      smallestBore: tool.smallestBore ?? (entersOwnThread ? SMALLER_THAN_THREAD * size.inside.crest[0] : undefined),
    };
  },

  surface(operation, tool) {
    const { from, to, starts } = operation;
    if (from === to) refuse('empty-cut', '"from" and "to" are the same place.', 'Give the thread a length.');
    const size = sizeOf(operation, tool);
    const side = (operation.side ?? tool.side) === 'inside' ? -1 : 1;
    const [front, back] = [Math.max(from, to), Math.min(from, to)];
    const crest = middleOf(limitsOf(size, side).crest) / 2;
    // A named taper has its small end where the mating part comes on: at the free end outside, and deep in a bore.
    const taper = operation.size ? side * size.taper : size.taper;
    const profile = [{ from: { z: front, x: crest }, to: { z: back, x: crest + (taper / 2) * (front - back) } }];
    return {
      profile,
      side,
      derived: true,
      made: 'thread',
      thread: { size, hand: handOf(operation.hand, size), starts },
    };
  },
  plan: planThread,
} satisfies Process<Thread, 'thread'>;
