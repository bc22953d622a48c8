import { spaced } from '../core/numeric.ts';
import type { Duty } from './bar.ts';
import { edgeShank, helixBodies, helixShank, mirroredBodies, SEAT_HEIGHT } from './body.ts';
import type { Cutter } from './cutter.ts';
import { chordFor, type Edge, repeated, stepsOver } from './edge.ts';
import type { ToolOf } from './tools.ts';

// The tools whose edge is inclined to the work's axis: a straight one, and a helix.

export function straightCutter(tool: ToolOf<'straight-edge'>): Cutter {
  const { inclination, edgeLength, setOver = 0 } = tool;
  // The edge lies in the plane that touches the cone. These are its parts along Z, towards the axis, and across.
  const along = Math.cos(inclination) * Math.cos(setOver);
  const inwards = Math.cos(inclination) * Math.sin(setOver);
  const across = (tool.hand === 'left' ? -1 : 1) * Math.sin(inclination);
  const edges = (tolerance: number, workRadius: number): Edge[] => {
    const steps = stepsOver(edgeLength * Math.sin(inclination), chordFor(tolerance, workRadius));
    return [
      spaced(-edgeLength / 2, edgeLength / 2, steps).map((s) => ({
        radius: s * Math.hypot(inwards, across),
        angle: Math.atan2(across, inwards),
        along: s * along,
      })),
    ];
  };
  return {
    tool,
    mount: 'axial',
    axisOffset: 0,
    turns: false,
    edges,
    workSense: 1,
    bodies: edgeShank(tool.holder?.shank),
    seat: SEAT_HEIGHT,
    slope: -Math.tan(setOver),
  };
}

/** In a bore the same helix cuts with its far side, where its rake face looks the other way. So the work turns backwards. */
export function helicalCutter(tool: ToolOf<'helical-edge'>, duty: Duty): Cutter {
  const radius = tool.diameter / 2;
  const inside = tool.side === 'inside';
  const side = inside ? -1 : 1;
  const twist = ((tool.hand === 'left' ? -1 : 1) * Math.tan(tool.inclination)) / radius;
  const edges = (tolerance: number, workRadius: number): Edge[] => {
    const chord = chordFor(tolerance, (radius * workRadius) / (radius + workRadius));
    const steps = stepsOver(tool.edgeLength * Math.abs(twist) * radius, chord);
    const helix = spaced(-tool.edgeLength / 2, tool.edgeLength / 2, steps).map((along) => ({
      radius,
      angle: along * twist + (inside ? Math.PI : 0),
      along,
    }));
    return repeated(helix, tool.flutes);
  };
  const shank = helixShank(tool, inside ? duty.depth : 0);
  return {
    tool,
    mount: 'axial',
    axisOffset: side * radius,
    turns: true,
    edges,
    workSense: side,
    bodies: mirroredBodies(helixBodies(tool, shank), { z: 1, x: side }),
    ...(inside && { inside, bar: shank }),
  };
}

/** How far under its programmed point an edge that is set over reaches, in X. */
export function dipOf({ tool }: Cutter): number {
  if (tool.type !== 'straight-edge') return 0;
  return (tool.edgeLength / 2) * Math.cos(tool.inclination) * Math.abs(Math.sin(tool.setOver ?? 0));
}
