// Later moves against pins, flats and pockets.
import { describe, expect, it } from 'vitest';
import { post, simulate } from '../../src/index.ts';
import { codesOf, errorsOf, exampleData, INSERT, jobOf, shopJob } from '../helpers.ts';

const MILL = { number: 3, type: 'end-mill', diameter: 20, teeth: 4, endEdgeLength: 6, fluteLength: 20 };

/** Whether a rapid hits anything, among lines that follow the job's own program. */
function crashesAfter(data) {
  const { text } = post(jobOf(data), { post: 'sinumerik' }).program;
  const job = jobOf({
    ...data,
    operations: [],
    tools: [...data.tools.filter(({ number }) => number !== 3), MILL, { ...INSERT, number: 9 }],
  });
  return (lines) => {
    const program = { text: text.replace('M30', `${lines.replaceAll('|', '\n')}\nM30`) };
    const { result } = simulate(job, { post: 'sinumerik', program, level: 'forces' });
    const codes = errorsOf(result).map(({ code }) => code);
    expect(codes.filter((code) => code !== 'rapid-through-stock')).toEqual([]);
    return codes.length > 0;
  };
}

const turningAt = (diameter) => `T9 D1|G94 S500 M3|G0 X${diameter} Z5|G0 Z-6|G0 X100`;
const millAt = (diameter, c, more = '') => `T3 D1|M1=70|G0 C=DC(${c})|G0 X100 Z1|G0 X${diameter}${more}|G0 X100`;

describe('a pin of Ø40, 4 mm off the axis of Ø50', () => {
  const crashes = crashesAfter(exampleData('crank-pin', { operation: { to: -12 } }));

  it('sweeps Ø48 as the work turns', () => {
    expect([44, 47.8, 48.2].map((diameter) => crashes(turningAt(diameter)))).toEqual([true, true, false]);
  });

  it('leaves room on its low side alone', () => {
    expect([crashes(millAt(32.2, 180)), crashes(millAt(31.8, 180)), crashes(millAt(46, 0))]).toEqual([
      false,
      true,
      true,
    ]);
  });

  it('comes round to a mill that waits there', () => {
    expect(crashes(millAt(33, 180, '|G0 C=IC(90)'))).toBe(true);
  });
});

describe('a hexagon of 17 mm, from Ø22', () => {
  const data = exampleData('polygon-hexagon', { stock: { diameter: 22 } });
  const crashes = crashesAfter(data);

  it('sweeps the circle of its corners', () => {
    expect([18, 19.4, 19.9].map((diameter) => crashes(turningAt(diameter)))).toEqual([true, true, false]);
  });

  it('leaves room over a flat, and none over a corner', () => {
    expect([crashes(millAt(17.3, 0)), crashes(millAt(17.3, 30))]).toEqual([false, true]);
  });
});

describe('a pocket that a mill cuts in standing work', () => {
  const job = shopJob({ tools: [MILL] });
  const pocket = 'G710 G18 DIAMON|T3 D1|M1=70|G0 C=DC(0)|S2=2000 M2=3|G0 X60 Z-20|G94 G1 X44 F100|Z-40|G0 X60';
  const codesAfter = (lines) =>
    codesOf(
      simulate(job, {
        post: 'sinumerik',
        program: { text: `${pocket}|${lines}|M30`.replaceAll('|', '\n') },
        level: 'forces',
      }).result,
    );

  it.each([
    ['G0 Z-25|G0 X44.5', false],
    ['G0 Z-25|G0 X43', true],
    ['G0 Z-25 C=DC(180)|G0 X44.5', true],
    ['G0 Y36|G0 X0', false],
    ['G0 Y33|G0 X0', true],
  ])('%s crashes: %s', (lines, crashes) => {
    expect(codesAfter(lines).includes('rapid-through-stock')).toBe(crashes);
  });
});
