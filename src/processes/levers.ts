// The values that a process engineer trades against each other, and how far a map varies each at first.

interface LeverFacts {
  title: string;
  /** Metric; none for a count. */
  unit?: string;
  /** As multiples of the present value, or else in the unit. */
  range: { times: [number, number] } | { fixed: [number, number] };
}

export const LEVERS = {
  feed: { title: 'Feed', unit: 'mm/rev', range: { times: [0.25, 2.15] } },
  feedPerTooth: { title: 'Feed per tooth', unit: 'mm', range: { times: [0.25, 2.15] } },
  pitch: { title: 'Advance per work turn', unit: 'mm/rev', range: { times: [0.25, 2.15] } },
  depthOfCut: { title: 'Depth of cut', unit: 'mm', range: { times: [0.25, 2.15] } },
  cuttingSpeed: { title: 'Cutting speed', unit: 'm/min', range: { times: [0.5, 1.45] } },
  passes: { title: 'Passes', range: { fixed: [3, 22] } },
  'tool.inclination': { title: 'Inclination of the edge', unit: '°', range: { fixed: [15, 72] } },
  'tool.noseRadius': { title: 'Nose radius', unit: 'mm', range: { fixed: [0.1, 2] } },
  'tool.diameter': { title: 'Tool diameter', unit: 'mm', range: { times: [0.6, 2.5] } },
  'tool.width': { title: 'Width of the blade', unit: 'mm', range: { times: [0.5, 1.45] } },
  'tool.teeth': { title: 'Teeth', range: { fixed: [1, 20] } },
} satisfies Record<string, LeverFacts>;

/** A key of the operation, or of its tool after `tool.`. */
export type Lever = keyof typeof LEVERS;
