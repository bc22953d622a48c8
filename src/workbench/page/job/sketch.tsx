// A small drawing of each parameter: the thing in grey, and the measure in colour.
import type { JSX } from 'preact';

const BAR = 'M1 2h5v22H1zM6 6h32v14H6';
const TURNED = 'M1 2h5v22H1zM6 6h12v3h20v8H18v3H6';
const EDGE = 'M2 13h36M11 23L31 3';
const INSERT = 'M2 22h36M14 3l1 16q1 4 5 1l16-10';
const MILL = 'M2 22h36M12 1v21M28 1v21M12 8l16 5M12 15l16 5';
const HEXAGON = 'M15 4h10l5 9-5 9H15l-5-9z';
const WHEEL = 'M9 13a11 11 0 1 0 22 0a11 11 0 1 0-22 0';
const BLADE = 'M8 1v7h7v12h10V8h7V1';
const THREAD = 'M2 18l6-12l6 12l6-12l6 12l6-12l6 12';
const MARKS = 'M2 11q6 12 12 0q6 12 12 0q6 12 12 0';

const SKETCHES: Record<string, [string, string]> = {
  'stock.diameter': [BAR, 'M24 6v14M21 6h6M21 20h6'],
  'stock.length': [BAR, 'M6 13h32M6 10v6M38 10v6'],
  'stock.bore': [`${BAR}M6 10h32M6 16h32`, 'M24 10v6M21 10h6M21 16h6'],
  'stock.face': [BAR, 'M38 2v22M34 6v14'],
  'part.tolerance': [TURNED, 'M20 7h18M20 11h18'],
  overhang: ['M30 4h8v18h-8zM30 10H6l-2-3v9h26', 'M4 21h26M4 18v6'],
  shank: ['M14 22l-2-8h14V1M12 14V1', 'M12 6h14'],
  'stock.tailstock': ['M1 2h5v22H1zM6 6h24v14H6', 'M28 13l11-5v10z'],
  'tools.diameter': [WHEEL, 'M9 13h22M9 10v6M31 10v6'],
  diameter: [TURNED, 'M29 9v8M26 9h6M26 17h6'],
  endDiameter: ['M1 2h5v22H1zM6 5h8l24 5v6l-24 5H6', 'M14 5v16M11 5h6M11 21h6'],
  from: [TURNED, 'M38 2v22M38 4h-8l3-2'],
  to: [TURNED, 'M18 2v22M28 4H18l3-2'],
  depthOfCut: [TURNED, 'M26 1v5M26 9v5M18 6h12'],
  finishAllowance: [TURNED, 'M18 7h20'],
  cuttingSpeed: [WHEEL, 'M20 2h17l-4-2M37 2l-4 3'],
  maxSpindleSpeed: [WHEEL, 'M14 13a6 6 0 1 1 6 6l3-3'],
  feed: [MARKS, 'M14 6h12M14 3v6M26 3v6'],
  Ra: [MARKS, 'M2 15h36'],
  Rz: [MARKS, 'M20 11v6M14 11h12'],
  inclination: [EDGE, 'M32 13a11 11 0 0 0-3-8'],
  edgeLength: [EDGE, 'M11 23L31 3'],
  hand: [EDGE, 'M16 6H4l3-3M4 6l3 3'],
  teeth: [WHEEL, 'M20 2v6M20 18v6M9 13h6M25 13h6'],
  ratio: ['M2 13a6 6 0 1 0 12 0a6 6 0 1 0-12 0M14 13a11 11 0 1 0 22 0a11 11 0 1 0-22 0', 'M8 13V7M25 13l8-7'],
  noseRadius: [INSERT, 'M15 19q1 4 5 1'],
  approachAngle: [INSERT, 'M4 22a11 11 0 0 1 10-11'],
  tipAngle: [INSERT, 'M15 9a13 13 0 0 1 12 6'],
  flankWear: ['M2 22h36M12 3v19h8l16-8', 'M12 22h8'],
  rake: ['M2 22h36M20 3l-6 19l22-6', 'M14 22V3h6'],
  clearance: ['M2 22h36M20 3l-6 19l22-6', 'M14 22h22v-6'],
  endEdgeLength: [MILL, 'M12 22h5M23 22h5'],
  fluteLength: [MILL, 'M32 6v16M29 6h6'],
  pitch: [MILL, 'M12 25H3M3 22v4'],
  feedPerTooth: ['M6 22a14 14 0 0 1 28 0M6 17a14 14 0 0 1 28 0', 'M20 3v5'],
  faces: [HEXAGON, 'M15 4h10'],
  acrossFlats: [HEXAGON, 'M20 4v18M17 4h6M17 22h6'],
  angle: [HEXAGON, 'M20 13h16M20 13l13-8'],
  'tools.width': [BLADE, 'M15 24h10M15 21v5M25 21v5'],
  'tools.depth': [BLADE, 'M30 8v12M27 8h6M27 20h6'],
  cornerRadius: [BLADE, 'M15 16q0 4 4 4'],
  'tools.angle': [THREAD, 'M11 11a6 6 0 0 1 6 0'],
  size: [THREAD, 'M8 3h12M8 1v4M20 1v4'],
  starts: [THREAD, 'M14 6v8M26 6v8'],
  infeed: [THREAD, 'M20 2l-5 12'],
  at: [TURNED, 'M14 1v24'],
  peck: ['M2 6h36v14H2', 'M38 11H28M38 13H20M38 15H12'],
  chamfer: ['M2 6h30l6 6v10', 'M32 6l6 6'],
  force: [INSERT, 'M17 22L30 3l-5 2M30 3v5'],
  deflection: ['M1 2h5v22H1zM6 9h32', 'M6 9q20 0 32 10'],
};
const ALIKE: Record<string, string> = {
  roughingFeed: 'feed',
  maxFeed: 'feed',
  plungeFeed: 'feed',
  centerFeed: 'feed',
  leave: 'finishAllowance',
  flutes: 'teeth',
  inserts: 'teeth',
  edgeRadius: 'noseRadius',
  compensate: 'deflection',
  code: 'tipAngle',
};

export function Sketch({ path }: { path: (string | number)[] }): JSX.Element {
  const key = String(path.at(-1));
  const [thing, measure] = SKETCHES[`${path[0]}.${key}`] ?? SKETCHES[ALIKE[key] ?? key] ?? [];
  return (
    <svg viewBox="0 0 40 26" width="40" height="26" fill="none" aria-hidden="true">
      <path d={thing} stroke="#9aa3ad" />
      <path d={measure} stroke="#0b63b6" stroke-width="1.7" />
    </svg>
  );
}
