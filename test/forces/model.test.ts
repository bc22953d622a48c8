import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEGREE } from '../../src/core/units.ts';
import { fitCuts } from '../../src/forces/calibrate.ts';
import { forceCuts, readTestCuts } from '../../src/forces/cuts-file.ts';
import { HANDBOOK, handbookMaterial } from '../../src/forces/handbook.ts';
import { writeMaterial } from '../../src/forces/material-file.ts';
import { forceOn, pressuresFrom } from '../../src/forces/model.ts';
import { steadyChip } from '../../src/forces/steady-chip.ts';
import { simulate } from '../../src/index.ts';
import { contour, expectWithin, passed, profileOnly, refusalOf } from '../helpers.ts';

const sharp = (minor) => ({ noseRadius: 0, approachAngle: 90 * DEGREE, tipAngle: (90 - minor) * DEGREE });

describe('the force model', () => {
  it('meets the hand check', () => {
    const material = { ...pressuresFrom(1000, 30 * DEGREE, 30 * DEGREE), friction: 0, edgeRadius: 0 };
    const { cutting, axial, radial } = forceOn(steadyChip(sharp(30), 1, 0.2), material, { flankWear: 0 });
    expectWithin(cutting, 400, 0.001);
    expectWithin(Math.hypot(axial, radial), 231, 0.001);
  });

  it.each([
    [3, 8],
    [9, 8.2],
    [15, 8.6],
    [30, 9],
    [45, 9.2],
    [60, 10],
  ])("gives Guzeev's chip-flow angle at a minor angle of %d°", (minor, measured) => {
    const { push } = steadyChip(sharp(minor), 1, 0.14);
    expect(Math.abs(Math.atan2(push.x, push.z) / DEGREE - measured)).toBeLessThan(0.6);
  });

  it.each(HANDBOOK)("meets Kienzle's force at 0.2 mm for $names.0", ({ names, cutting: [k, m] }) => {
    const { cutting } = forceOn(steadyChip(sharp(30), 10, 0.2), handbookMaterial(names.at(-1)), { flankWear: 0 });
    expectWithin(cutting, k * 10 * 0.2 ** (1 - m), 0.005);
  });

  const cuts = forceCuts(readTestCuts({ text: readFileSync('test/fixtures/h13-cuts.csv', 'utf8') }));
  const insert = { noseRadius: 0.4, approachAngle: 93 * DEGREE, tipAngle: 60 * DEGREE };

  it('predicts measured cuts that it was not fitted to', () => {
    const { leaveOneOutError } = fitCuts(cuts, insert);
    expect(leaveOneOutError.cuttingForce).toBeLessThan(10);
    expect(leaveOneOutError.passiveForce).toBeLessThan(20);
    expect(leaveOneOutError.feedForce).toBeLessThan(20);
  });

  it('gives a measured cut back through a material file and a dry run', () => {
    const files = {
      'h13.yaml': writeMaterial({
        name: 'H13',
        source: 'test',
        elasticModulus: 210_000,
        ...fitCuts(cuts, insert).constants,
      }),
    };
    const job = contour(
      [
        [49, 0],
        [49, -30],
      ],
      { stock: { material: 'h13.yaml' }, tool: { code: 'TNMG160404', flankWear: 0.1 }, feed: 0.13, files },
    );
    const [{ forces }] = passed(simulate(job, profileOnly)).operations;
    // The fit works on an ideal chip and the dry run on the stock, so this also checks one against the other.
    const { error } = fitCuts(cuts, insert).residuals.find(({ cuttingForce }) => cuttingForce === 183);
    expectWithin(forces.cutting, 183 * (1 + error.cuttingForce / 100), 0.015);
    expectWithin(forces.passive, 120 * (1 + error.passiveForce / 100), 0.015);
    expectWithin(forces.feed, 90 * (1 + error.feedForce / 100), 0.015);
  });
});

it("takes a spreadsheet's error in the cuts for no comment", () => {
  const text = readFileSync('test/fixtures/h13-cuts.csv', 'utf8').replace(/^0\.5,/m, '#DIV/0!,');
  expect(refusalOf(() => readTestCuts({ text }))[0].message).toContain('#DIV/0!');
});
