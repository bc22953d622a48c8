import { describe, expect, it } from 'vitest';
import { contour, expectWithin, rigid } from '../helpers.ts';
import { firstError, made } from '../processes/helpers.ts';

const SEAT = [
  [48, 0],
  [48, -20],
];
const ROUGHER = { code: 'CNMG120408', approachAngle: 95 };
const turned = (tool, operation = {}, profile = SEAT) =>
  contour(profile, { tool: { ...ROUGHER, ...tool }, ...operation });
const traceOf = (heightAt) =>
  `x (mm),z (mm)\n${Array.from({ length: 1201 }, (_, i) => `${i / 1000},${heightAt(i / 1000 - 0.6).toFixed(7)}`).join('\n')}`;
const arc = (radius) => (z) => radius - Math.sqrt(radius ** 2 - z ** 2);
const traced = (heightAt, feed) =>
  turned(
    { code: 'DNMG150608', approachAngle: 93, edge: 'nose.csv' },
    { feed, files: { 'nose.csv': traceOf(heightAt) } },
  );

describe('a wiper', () => {
  it('leaves the marks of its own radius', () => {
    const { surface } = made(turned({ wiper: { length: 0.6, radius: 5 } }, { feed: 0.4 })).figures;
    expectWithin(surface.Rt, (1000 * 0.4 ** 2) / (8 * 5), 0.02);
  });

  it('that is flat leaves none under its length, and those of the nose over it', () => {
    const RtAt = (feed) => made(turned({ wiper: { length: 0.3 } }, { feed })).figures.surface.Rt;
    expect(RtAt(0.25)).toBeLessThan(0.01);
    expectWithin(RtAt(0.4), (1000 * 0.1 ** 2) / (8 * 0.8), 0.03);
  });

  it('lets a finish take a higher feed, and keeps the size and the shoulder', () => {
    const { figures, section } = made(
      rigid(turned({ wiper: { length: 0.8, radius: 5 } }, { feed: undefined, finish: { Ra: 0.8 } })),
    );
    expectWithin(figures.plan.feed, Math.sqrt((8 * 5 * 0.0008) / 0.2566), 0.02);
    expect(figures.surface.diameter).toBeCloseTo(48, 3);
    expect(section.outerRadius(-20.1, -20.02)).toBe(25);
    expect(section.outerRadius(-19, 0)).toBeCloseTo(24, 3);
  });

  it('is refused on a profile that falls away behind it', () => {
    const waist = [
      [48, 0],
      [48, -5],
      [47, -25],
      [47, -30],
    ];
    expect(firstError(() => turned({ wiper: { length: 0.4 } }, {}, waist)).code).toBe('wrong-tool');
  });
});

describe('a measured edge', () => {
  it.each([1, -1])('leaves the marks of its true radius, with the tip drawn towards %d', (sense) => {
    const { surface } = made(traced((z) => sense * arc(1.1)(z), 0.2)).figures;
    expectWithin(surface.Rt, (1000 * 0.2 ** 2) / (8 * 1.1), 0.02);
  });

  it('prints a notch into the surface', () => {
    const notched = (z) => arc(0.8)(z) + Math.max(0, 0.01 - Math.abs(z - 0.03));
    expectWithin(made(traced(notched, 0.2)).figures.surface.Rt, 1000 * notched(0.03), 0.05);
  });

  it('is refused if it shows no nose', () => {
    expect(firstError(() => traced((z) => z / 10, 0.2))).toMatchObject({ code: 'bad-surface', file: 'nose.csv' });
  });
});
