// Contour turning: roughing passes and a finishing pass along lines and arcs, outside or inside.
import { missingAxis, type Process } from '../process.ts';
import { type Contour, contourSchema } from './operation.ts';
import { partProfile, profileWithin } from './part-profile.ts';
import { planTurning } from './plan.ts';
import { profileOf } from './profile.ts';

export const contour = {
  toolType: 'insert',
  schema: contourSchema,
  levers: ['feed', 'tool.noseRadius', 'depthOfCut', 'cuttingSpeed'],
  template: ({ diameter, from, to, cuttingSpeed }, size) => ({
    tool: { type: 'insert', code: 'DNMG150608', approachAngle: 93 },
    operation: {
      profile: [
        { diameter, z: from },
        { diameter, z: to },
      ],
      depthOfCut: size(1.5),
      cuttingSpeed,
      feed: size(0.2),
    },
  }),
  lacks: (machine) => missingAxis(machine, 'x'),
  fit: (operation, tool) => ({ ...tool, side: tool.side ?? operation.side ?? 'outside' }),

  surface(operation, tool, brief, spare) {
    const side = (operation.side ?? tool.side) === 'inside' ? -1 : 1;
    const given = operation.profile && profileOf(operation.profile, side, brief.say);
    const whole = given ? spare(given, side) : partProfile(side, tool, brief, spare);
    return {
      profile: profileWithin(whole, operation, tool, brief.say),
      side,
      derived: whole !== given,
      made: operation.leave && 'rough',
      finish: operation.finish,
      limits: operation.limits,
      lead: operation.lead,
    };
  },
  plan: planTurning,
} satisfies Process<Contour, 'insert'>;
