import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadJob, plan } from '../../src/index.ts';
import { mapChoices } from '../../src/pipeline/map-choices.ts';
import { processMap } from '../../src/pipeline/process-map.ts';
import { expectWithin } from '../helpers.ts';

const choicesOf = (job) => plan(job).result.operations.map((each, i) => mapChoices(job, i, each.plan));

it.each(readdirSync('examples').filter((file) => file.endsWith('.yaml')))(
  'each lever of %s changes its map',
  (file) => {
    const job = loadJob(`examples/${file}`);
    choicesOf(job).forEach(({ axes }, index) => {
      expect(axes.length).toBeGreaterThan(1);
      axes.forEach((axis, i) => {
        const other = axes[i === 0 ? 1 : 0];
        const points = processMap(
          job,
          index,
          { ...axis, steps: 2 },
          { ...other, from: other.now, to: other.now, steps: 2 },
        );
        const [first, second] = points.map(({ Ra, force, cycleTime, limit }) => ({ Ra, force, cycleTime, limit }));
        expect(first, `${index} ${axis.parameter}`).not.toEqual(second);
      });
    });
  },
);

it('starts from the feed that a wanted finish gives, in the units of the job', () => {
  const { axes, wanted } = choicesOf(loadJob('examples/stub-shaft.yaml'))[2];
  // Ra = 0.0321 f² / r for a round nose.
  expectWithin(axes[0].now, Math.sqrt((1.6e-3 * 0.4) / 0.0321), 0.02);
  expect(wanted).toEqual({ quantity: 'Ra', value: expect.closeTo(1.6) });
  const nose = choicesOf(loadJob('test/rules/sound/inch-stud.yaml'))
    .flatMap((each) => each.axes)
    .find(({ title }) => title === 'Nose radius');
  expect(nose).toMatchObject({ unit: 'in', to: 0.0787 });
  expect(nose.now).toBeLessThan(0.05);
});
