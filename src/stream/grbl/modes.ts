// The modes of a Grbl, each as the code that sets it.
import { refuse } from '../../core/diagnostic.ts';
import { WORK_OFFSETS } from '../../machine/post-options.ts';

const GROUPS = {
  motion: ['G0', 'G1', 'G2', 'G3', 'G33', 'G76', 'G80', 'G38.2', 'G38.3', 'G38.4', 'G38.5'],
  zero: WORK_OFFSETS,
  plane: ['G17', 'G18', 'G19'],
  units: ['G20', 'G21'],
  distance: ['G90', 'G91'],
  feedMode: ['G93', 'G94', 'G95'],
  diameter: ['G7', 'G8'],
  speedMode: ['G96', 'G97'],
  scaling: ['G50', 'G51'],
  spindle: ['M3', 'M4', 'M5'],
  coolant: ['M7', 'M8', 'M9'],
};

export type Group = keyof typeof GROUPS;

/** A group that the firmware does not have is absent. */
export type Modes = Partial<Record<Group, string>> & { speed: number; feed: number };

const GROUP_OF = new Map<string, Group>(
  Object.entries(GROUPS).flatMap(([group, codes]) => codes.map((code) => [code, group as Group] as const)),
);

export function groupOf(code: string): Group | undefined {
  // grblHAL has three more zero points.
  return GROUP_OF.get(code) ?? (code.startsWith('G59.') ? 'zero' : undefined);
}

/** From an answer to $G. Its feed is left out: it is rounded, and a checked program states its own. */
export function modesIn(text: string): Modes {
  const words = /\[GC:([^\]]*)\]/.exec(text)?.[1].split(/[ :]/) ?? [];
  const modes: Modes = { speed: Number(words.find((word) => word.startsWith('S'))?.slice(1)) || 0, feed: 0 };
  for (const word of words) {
    const group = groupOf(word);
    if (group) modes[group] = word;
  }
  const { zero, plane, units, distance, feedMode, spindle } = modes;
  if (zero && plane && units && distance && feedMode && spindle) return modes;
  return refuse('garbled-reply', "The controller's answer to $G is not whole.", 'Check the cable.');
}
