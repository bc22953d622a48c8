// Turnable parts, and the sheets that a CAD system might save of them.
import fc from 'fast-check';
import { block, CENTRE, circle, dxf, exploded, line, mirrored, polyline } from '../drawing/sheets.ts';

const between = (min, max, per = 1) => fc.integer({ min: min * per, max: max * per }).map((value) => value / per);
const sometimes = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const edge = fc.constantFrom({}, { chamfer: 0.5 }, { chamfer: 1 }, { fillet: 0.5 }, { fillet: 1 });

const step = fc.record({
  length: between(10, 24),
  rise: between(2.5, 6, 2),
  cone: fc.constantFrom(0, 0, 0, 2, 6),
  edge,
  corner: fc.constantFrom({}, { fillet: 0.4 }, { fillet: 1 }),
  groove: fc.constantFrom(undefined, undefined, 'plain', 'broken', 'rounded'),
  width: between(1.5, 5, 2),
  depth: between(1, 2.5, 2),
});

export const drawnParts = fc.record({
  radius: between(7, 22, 2),
  steps: fc.array(step, { minLength: 1, maxLength: 3 }),
  tail: sometimes(fc.record({ length: between(3, 16), drop: between(2, 4) })),
  backEdge: edge,
  hole: fc.constantFrom(undefined, undefined, 'through', 'stepped', 'drilled', 'flat', 'grooved'),
  holeShare: between(0.3, 0.6, 20),
  material: fc.constantFrom('C45', 'C45', 'CuZn39Pb2', '6061', '304'),
  machine: fc.constantFrom('turn-mill', 'turn-mill', 'fanuc-lathe', 'haas-st-20y', 'linuxcnc-lathe'),
  sheet: fc.record({
    view: fc.constantFrom('half', 'full', 'half section'),
    angle: fc.constantFrom(0, 0, 90, 180, 270, 30),
    at: fc.tuple(between(-200, 200), between(-200, 200)),
    inches: fc.constantFrom(false, false, false, true),
    loose: fc.boolean(),
    framed: fc.boolean(),
  }),
});

/** Corners [z, radius, break] as a figure with each break cut. */
function broken(corners) {
  return corners.flatMap(([z, x, { chamfer = 0, fillet = 0 } = {}], i) => {
    if (!chamfer && !fillet) return [[z, x]];
    const [back, on] = [corners[i - 1], corners[i + 1]].map(([a, b]) => Math.atan2(b - x, a - z));
    const turn = Math.atan2(Math.sin(on - back - Math.PI), Math.cos(on - back - Math.PI));
    const leg = chamfer || fillet * Math.abs(Math.tan(turn / 2));
    return [
      [z + leg * Math.cos(back), x + leg * Math.sin(back), fillet && Math.tan(turn / 4)],
      [z + leg * Math.cos(on), x + leg * Math.sin(on)],
    ];
  });
}

/** Both contours, from the free face to the back. */
export function contoursOf({ radius, steps, tail, backEdge, hole, holeShare }) {
  const outside = [];
  let [z, x] = [0, radius];
  steps.forEach(({ length, rise, cone, edge, corner, groove, width, depth }, i) => {
    outside.push([z, x, edge]);
    const [rim, foot] = [groove === 'broken' ? { chamfer: 0.2 } : {}, groove === 'rounded' ? { fillet: 0.4 } : {}];
    if (groove)
      outside.push(
        [z - 3, x, rim],
        [z - 3, x - depth, foot],
        [z - 3 - width, x - depth, foot],
        [z - 3 - width, x, rim],
      );
    z -= length;
    if (i === steps.length - 1) return;
    outside.push([z, x, corner]);
    [z, x] = [z - cone, x + rise];
  });
  if (tail) outside.push([z, x, { chamfer: 0.5 }], [z, (x -= tail.drop)]);
  if (tail) z -= tail.length;
  outside.push([z, x, backEdge]);
  const thinnest = Math.min(...outside.map(([, each]) => each));
  const bore = Math.min(thinnest - 2.5, Math.round(2 * holeShare * thinnest) / 2);
  const [depth, step] = [Math.max(z + 4, -5 * bore), Math.min(bore + 2, thinnest - 2)];
  const holes = {
    through: [
      [0, bore, { chamfer: 0.5 }],
      [z, bore],
    ],
    stepped: [
      [0, step],
      [-6, step],
      [-6, bore],
      [z, bore],
    ],
    drilled: [
      [0, bore],
      [depth + bore / Math.tan((59 * Math.PI) / 180), bore],
      [depth, 0],
    ],
    flat: [
      [0, bore, { chamfer: 0.5 }],
      [depth, bore],
      [depth, 0],
    ],
    grooved: [
      [0, bore],
      [-3, bore],
      [-3, bore + 1],
      [-5, bore + 1],
      [-5, bore],
      [z, bore],
    ],
  };
  const isPossible = bore >= (hole === 'grooved' ? 5 : 1.5) && depth < -bore;
  const inside = hole && isPossible ? holes[hole] : [];
  return {
    outside: broken([[0, 0], ...outside, [z, 0]]).slice(1, -1),
    inside: inside.length > 0 ? broken([[0, radius], ...inside]).slice(1) : [],
    length: -z,
  };
}

export function sheetFor(part) {
  const { outside, inside, length } = contoursOf(part);
  const { view, angle, at, inches, loose, framed } = part.sheet;
  const [mouth, end] = [inside[0] ?? [0, 0], inside.at(-1)?.[1] ? inside.at(-1) : [-length, 0]];
  const section = [[mouth[0], mouth[1]], ...outside, end];
  const fromOutside = [
    [[0, 0], ...outside, [-length, 0]],
    ...outside.map(([z, x]) => [
      [z, x],
      [z, 0],
    ]),
  ];
  const cut = [
    section,
    ...(inside.length > 0
      ? [
          inside,
          ...inside.map(([z, x]) => [
            [z, x],
            [z, 0],
          ]),
        ]
      : []),
  ];
  const lower = { half: [], full: cut, 'half section': fromOutside }[view].map(mirrored);
  const radius = Math.max(...outside.map(([, x]) => x));
  const entities = [
    ...[...cut, ...lower].flatMap((figure) => (loose ? exploded(figure) : [polyline(figure)])),
    line([4, 0], [-length - 4, 0], CENTRE),
    circle([radius + 20, 0], radius),
  ];
  const scale = inches ? 1 / 25.4 : 1;
  const placed = [0, 'INSERT', 2, 'VIEW', 10, at[0] * scale, 20, at[1] * scale, 41, scale, 42, scale, 50, angle];
  const frame = polyline(
    [
      [-400, -400],
      [400, -400],
      [400, 400],
      [-400, 400],
    ].map((corner) => corner.map((value) => value * scale)),
    true,
  );
  return dxf([placed, ...(framed ? [frame] : [])], { units: inches ? 1 : 4, blocks: [block('VIEW', entities)] });
}
