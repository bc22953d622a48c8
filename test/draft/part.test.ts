import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { CENTRE, dxf, figure, line, polyline } from '../drawing/sheets.ts';
import { refusalOf } from '../helpers.ts';
import { drafted, faultsOf, strayOf } from './helpers.ts';

const QUARTER = Math.tan(Math.PI / 8);
/** Both contours run from Z0 to the back; a blind hole ends on the axis. */
const partOf = (outside, inside = []) => ({ outside, inside, length: -outside.at(-1)[0] });

function sheetOf({ outside, inside, length }, options = {}) {
  const [mouth, end] = [inside[0] ?? [0, 0], inside.at(-1)?.[1] ? inside.at(-1) : [-length, 0]];
  const figures = [[mouth.slice(0, 2), ...outside, end], inside].filter((each) => each.length > 0);
  return dxf([...figures.map((each) => polyline(each)), line([5, 0], [-5 - length, 0], CENTRE)], options);
}

const BUSH = partOf(
  figure([0, 15], [-1, 16], [-28, 16, -QUARTER], [-30, 18], [-30, 22], [-38, 22]),
  figure([0, 10], [-38, 10]),
);
const PIN = partOf(figure([0, 9], [-1, 10], [-30, 10], [-30, 14], [-36, 14]));
const typesOf = (text) => parse(text).operations.map(({ type }) => type);

describe('is ready, and cuts what is drawn', () => {
  it.each([
    [
      'a knob',
      partOf(
        figure([0, 0, Math.tan((37.5 * Math.PI) / 180)], [-10 - 5 * Math.sqrt(3), 5], [-30, 5], [-30, 9], [-36, 9]),
      ),
    ],
    ['a spool', partOf(figure([0, 20], [-5, 20], [-5, 10], [-45, 10], [-45, 20], [-50, 20]))],
    ['a pulley for a V-belt', partOf(figure([0, 20], [-5, 20], [-8, 11], [-10, 11], [-13, 20], [-20, 20]))],
    ['a rope pulley', partOf(figure([0, 25], [-2, 25, -1], [-14, 25], [-16, 25]), figure([0, 4], [-16, 4]))],
    [
      'a shaft with steps both ways',
      partOf(figure([0, 10], [-20, 10], [-20, 18], [-35, 18], [-35, 13], [-50, 13], [-50, 10], [-64, 10], [-65, 9])),
    ],
    [
      'a groove in a shoulder',
      partOf(figure([0, 10], [-10, 10], [-10, 15], [-13, 15], [-13, 19], [-10, 19], [-10, 28], [-20, 28])),
    ],
    [
      'an undercut',
      partOf(figure([0, 10], [-17.5, 10], [-18.62, 9.7], [-19.4, 9.7, -QUARTER], [-20, 10.3], [-20, 15], [-30, 15])),
    ],
    ['a watch screw', partOf(figure([0, 1.3], [-0.2, 1.5], [-6, 1.5], [-6, 2.5], [-8, 2.5]))],
    [
      'a ring with four chamfers',
      partOf(figure([0, 14], [-1, 15], [-19, 15], [-20, 14]), figure([0, 11], [-1, 10], [-19, 10], [-20, 11])),
    ],
    [
      'a counterbore over a small hole',
      partOf(figure([0, 15], [-30, 15]), figure([0, 8], [-10, 8], [-10, 2], [-30, 2])),
    ],
    ['a countersunk hole', partOf(figure([0, 8], [-12, 8]), figure([0, 3], [-1, 2], [-12, 2]))],
    ['a cup', partOf(figure([0, 25], [-30, 25]), figure([0, 22], [-23, 22, QUARTER], [-25, 20], [-25, 0]))],
    ['a tapered bore', partOf(figure([0, 20], [-40, 20]), figure([0, 12], [-40, 8]))],
  ])('%s', (_, part) => {
    const { result, text } = drafted(sheetOf(part));
    expect(faultsOf(result), text).toEqual([]);
    expect(result.part.largestError).toBeLessThan(0.02);
    expect(strayOf(text, part)).toBeLessThan(0.02);
  });

  it.each(['grbl-lathe', 'linuxcnc-lathe', 'haas-st-20y', 'sinumerik-lathe'])('within the power of %s', (machine) => {
    const { result } = drafted(sheetOf(BUSH), { machine, material: '42CrMo4' });
    expect(faultsOf(result).filter((fault) => !fault.startsWith('manual-tool-change'))).toEqual([]);
  });
});

it('writes corners as a programmer does, and holds the large end whichever way it is drawn', () => {
  const turnedRound = partOf(
    figure([0, 22], [-8, 22], [-8, 18, -QUARTER], [-10, 16], [-37, 16], [-38, 15]),
    BUSH.inside,
  );
  const { text } = drafted(sheetOf(turnedRound));
  expect(parse(text).part.outside).toEqual([
    { diameter: 32, z: 0, chamfer: 1 },
    { diameter: 32, z: -30, fillet: 2 },
    { diameter: 44, z: -30 },
    { diameter: 44, z: -38 },
  ]);
  expect(typesOf(text)).toEqual(['face', 'drill', 'contour', 'contour', 'contour', 'part-off']);
  expect(parse(drafted(sheetOf(turnedRound), { choices: { reverse: true } }).text).part.outside[0].diameter).toBe(44);
});

it('writes a curve that was saved as many short lines as arcs', () => {
  const wave = partOf(Array.from({ length: 2001 }, (_, i) => [-i / 50, 12 - 2 * Math.cos(i / 300)]));
  const { result, text } = drafted(sheetOf(wave));
  expect(faultsOf(result)).toEqual([]);
  expect(parse(text).part.outside.length).toBeLessThan(40);
  expect(strayOf(text, { ...wave, outside: wave.outside.filter((_, i) => i % 5 === 0) }, 0)).toBeLessThan(0.01);
});

it('takes its speeds from the material, and its units from the drawing', () => {
  const speedIn = (material) => parse(drafted(sheetOf(BUSH), { material }).text).operations[0].cuttingSpeed;
  expect([speedIn('Ti6Al4V'), speedIn('C45')]).toEqual([60, 185]);
  const { text, result } = drafted(
    sheetOf(partOf(figure([0, 0.375], [-1, 0.375], [-1, 0.5], [-1.25, 0.5])), { units: 1 }),
  );
  expect(parse(text)).toMatchObject({
    units: 'inch',
    stock: { diameter: 1.125 },
    part: { outside: [{ diameter: 0.75 }, {}, {}, { z: -1.25 }] },
  });
  expect(result.verdict).toBe('ready');
});

describe('says what is left, and is not ready', () => {
  it.each([
    [
      'a bore that widens at both ends',
      partOf(figure([0, 22], [-40, 22]), figure([0, 14], [-10, 14], [-10, 10], [-30, 10], [-30, 14], [-40, 14])),
      /widens at the back \(Ø28 mm, from Z-30 to Z-40\)/,
    ],
    [
      'a dovetail',
      partOf(figure([0, 15], [-5, 15], [-4, 12], [-11, 12], [-10, 15], [-20, 15])),
      /overhang.*Ø24 mm, from Z-4 to Z-11/,
    ],
    ['a dish', partOf(figure([0, 20], [-15, 20]), figure([0, 15, 0.16], [-5, 0])), /curved floor/],
    [
      'a part too thick to part off',
      partOf(figure([0, 45], [-15, 45], [-15, 60], [-40, 60])),
      /Saw it off behind Z-40/,
    ],
    ['a long shaft', partOf(figure([0, 10], [-100, 10], [-100, 12], [-200, 12])), /drill a centre/],
  ])('%s', (_, part, words) => {
    const { result } = drafted(sheetOf(part));
    expect(result.verdict).toBe('look');
    expect(faultsOf(result)[0]).toMatch(words);
  });

  it('a doubt about the drawing, which stays in the job', () => {
    const { job } = drafted(dxf([polyline(figure([0, 0], [20, 0], [20, 8], [12, 8], [12, 16], [0, 16]), true)]));
    expect(job().diagnostics).toMatchObject([{ code: 'left-to-do', message: expect.stringContaining('--axis x=0') }]);
  });
});

it('refuses a part that the machine cannot take, with its size and its units', () => {
  expect(refusalOf(() => drafted(sheetOf(BUSH, { units: 1 })))[0].message).toMatch(
    /too large.*Ø44 × 38 in.*unit is inch/,
  );
});

describe('a finish', () => {
  const finishes = [{ diameter: 20, Ra: 0.3 }];
  const onSeat = ({ text, result }) => result.operations[parse(text).operations.findLastIndex(({ finish }) => finish)];

  it('gets the fastest process that the machine has', () => {
    const [onTurnMill, onLathe] = ['turn-mill', 'fanuc-lathe'].map((machine) =>
      drafted(sheetOf(PIN), { machine, finishes }),
    );
    expect(['tangential', 'rotational']).toContain(onSeat(onTurnMill).type);
    expect(onTurnMill.text).toMatch(/contour takes [\d.]+ s longer/);
    expect(onSeat(onLathe).type).toBe('contour');
    for (const draft of [onTurnMill, onLathe]) {
      expect(faultsOf(draft.result)).toEqual([]);
      expect(onSeat(draft).surface.Ra).toSatisfy((Ra) => Ra <= 0.3 && Ra > 0.25);
      expect(strayOf(draft.text, PIN)).toBeLessThan(0.02);
    }
  });

  it('must name a diameter of the part', () => {
    const [refusal] = refusalOf(() => drafted(sheetOf(PIN), { finishes: [{ diameter: 21, Ra: 0.4 }] }));
    expect(refusal.remedy).toBe('Name one of: 20, 28.');
  });
});

describe("the shop's turret", () => {
  const tools = [
    { number: 2, type: 'insert', code: 'VNMG160404', approachAngle: 93 },
    { number: 3, type: 'insert', code: 'DNMG150604', approachAngle: 93, hand: 'left' },
    { number: 4, type: 'insert', code: 'WNMG080408', approachAngle: 95 },
    { number: 5, type: 'drill', diameter: 22, length: 90 },
    { number: 6, type: 'drill', diameter: 16, length: 70 },
    { number: 7, type: 'insert', code: 'CCMT09T304', approachAngle: 95, holder: { diameter: 20, overhang: 60 } },
    { number: 8, type: 'insert', code: 'CCMT060204', approachAngle: 95, holder: { diameter: 12, overhang: 48 } },
    { number: 9, type: 'groove', width: 3, depth: 20, cornerRadius: 0.2 },
  ];
  const draftWith = (some) => drafted(sheetOf(BUSH), { toolList: JSON.stringify({ version: 1, tools: some }) });

  it('gives each cut the tool that suits it', () => {
    const { text, result } = draftWith(tools);
    expect(faultsOf(result)).toEqual([]);
    expect(parse(text).tools).toBeUndefined();
    expect(result.operations.map(({ tool }) => tool)).toEqual([4, 6, 4, 8, 2, 9]);
  });

  it('is added to on a free station, and that is said', () => {
    const { text, result } = draftWith(tools.slice(0, -1));
    expect(parse(text).tools).toMatchObject([{ number: 1, type: 'groove' }]);
    expect(faultsOf(result)).toEqual([expect.stringMatching(/^left-to-do: .*tool 1\./)]);
  });
});
