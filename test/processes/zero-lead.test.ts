import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadMachine, post, simulate } from '../../src/index.ts';
import { codesOf, contour, errorsOf, example, expectWithin, runs } from '../helpers.ts';
import { firstError, made, onBar, runEdited } from './helpers.ts';

const leadOf = (job) => made(job).figures.surface.lead;

function expectRings({ starts, winding }) {
  expect(starts).toBe(0);
  expect(winding).toBeLessThan(0.25);
}

it('leaves rings of the depth that the feed gives', () => {
  const lead = leadOf(example('seal-seat'));
  expectRings(lead);
  expectWithin(lead.period, 0.12, 0.005);
  const { surface, forces } = made(example('seal-seat')).figures;
  expectWithin(surface.Rt, (1000 * 0.12 ** 2) / (8 * 0.8), 0.02);
  expectWithin(surface.Ra, (256.6 * 0.12 ** 2) / (8 * 0.8), 0.02);
  expectWithin(
    forces.cutting,
    made(example('seal-seat', { operation: { lead: undefined } })).figures.forces.cutting,
    0.02,
  );
});

it.each(['sinumerik', 'fanuc', 'linuxcnc'])('without its dwells, the program for %s leaves a thread', (dialect) => {
  const result = runEdited(example('seal-seat'), /^G0?4 .*\n/gm, '', dialect);
  expect(result.operations[0].surface.lead.starts).toBe(1);
  expect(errorsOf(result).map(({ code }) => code)).toContain('lead-left');
});

describe('on slow axes', () => {
  const machine = loadMachine('turn-mill');
  const slow = { ...machine, axes: { ...machine.axes, z: { ...machine.axes.z, acceleration: 100 } } };
  const job = example('seal-seat', {}, { machine: slow });

  it('the spindle is slowed until a step takes a quarter turn', () => {
    const { figures, result } = made(job);
    expect(figures.plan.spindleSpeed).toBe(Math.floor(60 / (4 * 2 * Math.sqrt(0.12 / 100))));
    expect(codesOf(result)).toContain('speed-limited');
    expectRings(figures.surface.lead);
  });

  it('the program of a faster machine winds', () => {
    const { result } = simulate(job, { program: post(example('seal-seat')).program });
    expect(result.operations[0].surface.lead.winding).toBeGreaterThan(0.25);
    expect(codesOf(result)).toContain('lead-left');
  });
});

it.each([
  ['skiving', {}],
  ['tangential-a', {}],
  ['tangential-a', { to: -50, compensate: true }],
  ['rotational-c', {}],
  ['gear-wheel', {}],
])('%s %o steps and rests, with the marks and the force of a steady feed', (name, operation) => {
  const [steady, stepped] = [undefined, 'zero'].map(
    (lead) => made(example(name, { operation: { ...operation, lead } })).figures,
  );
  expectRings(stepped.surface.lead);
  expectWithin(stepped.surface.Rt, steady.surface.Rt, 0.05);
  expectWithin(stepped.forces.cutting, steady.forces.cutting, 0.03);
});

it('steps along each diameter of a contour, and roughs at a steady feed', () => {
  const profile = [
    [40, 0],
    [40, -10],
    [46, -10],
    [46, -25],
  ];
  const { figures, cuts } = made(contour(profile, { lead: 'zero', compensate: true, finishAllowance: 0.2 }));
  expectRings(figures.surface.lead);
  for (const radius of [20, 23]) {
    const along = cuts.filter(({ from, to }) => [from, to].every(({ x }) => Math.abs(x - radius) < 0.03));
    expect(Math.max(...along.map(({ from, to }) => from.z - to.z))).toBeLessThan(0.211);
  }
  expect(cuts[0].work.surfaceSpeed).toBeDefined();
  expect(cuts.at(-1).work.surfaceSpeed).toBeUndefined();
});

it('steps in a bore', () => {
  const inside = {
    side: 'inside',
    lead: 'zero',
    stock: { bore: 29.6 },
    tool: { code: 'CCMT09T304', approachAngle: 95 },
  };
  expectRings(
    leadOf(
      contour(
        [
          [30, 0],
          [30, -10],
        ],
        inside,
      ),
    ),
  );
});

describe('a wide blade', () => {
  const seat = (changes = {}) =>
    onBar(
      [{ type: 'groove', width: 6 }],
      [{ type: 'groove', diameter: 39.6, from: -5, to: -11, feed: 0.02, dwell: 0, lead: 'zero', ...changes }],
    );

  it('plunges and dwells, which leaves no marks', () => {
    expect(leadOf(seat())).toMatchObject({ starts: 0, winding: 0, depth: 0 });
  });

  it('leaves the end of its spiral without the dwell', () => {
    const result = runEdited(seat(), /^G4 .*\n/m, '');
    expectWithin(result.operations[0].surface.roundness, 20, 0.05);
    expect(codesOf(result)).toContain('lead-left');
  });

  it('must be as wide as the seat', () => {
    expect(firstError(() => seat({ to: -15 })).message).toContain('one plunge');
  });
});

it('leaves rings for any process, feed and acceleration', () => {
  const cases = fc.record({
    name: fc.constantFrom('seal-seat', 'skiving', 'tangential-a', 'rotational-c', 'rotational-long'),
    feed: fc.integer({ min: 8, max: 50 }).map((hundredths) => hundredths / 100),
    acceleration: fc.integer({ min: 100, max: 8000 }),
    post: fc.constantFrom('sinumerik', 'fanuc', 'linuxcnc'),
  });
  const machine = loadMachine('turn-mill');
  fc.assert(
    fc.property(cases, ({ name, feed, acceleration, post }) => {
      const { x, y, z } = machine.axes;
      const axes = { ...machine.axes, x: { ...x, acceleration }, y: { ...y, acceleration }, z: { ...z, acceleration } };
      const job = example(name, { operation: { feed, lead: 'zero' } }, { machine: { ...machine, axes } });
      const { figures, result } = made(job, 1, { post });
      expectRings(figures.surface.lead);
      expectWithin(figures.surface.lead.period, feed, 0.02);
      expect(codesOf(result)).not.toContain('feed-differs');
    }),
    runs(8),
  );
});
