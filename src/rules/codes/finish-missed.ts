// The marks are higher than the wanted finish.
import { MICRON } from '../../core/units.ts';
import { doubt, fault, type Rule } from '../rule.ts';

/** On fewer whole marks than this, one that is cut short or lies on a kink of the path shifts the figures by some per cent. */
const FEW_MARKS = 10;

export const finishMissed: Rule = {
  code: 'finish-missed',
  operation: ({ surface, placement, missedFinish = [] }, wanted, { say }) =>
    missedFinish.map(({ name, found, high }) => {
      const asked = wanted?.finish?.[name] ?? 0;
      if (high !== undefined) {
        const expected = `By the readings, ${name} is likely ${say.height(found)} and may reach ${say.height(high)}; ${say.height(asked)} is wanted.`;
        return (found > asked ? fault : doubt)(expected, 'Lower the feed and add readings there, or use another edge.');
      }
      const message = `${name} is predicted at ${say.height(found)}, over the wanted ${say.height(asked)}`;
      const byFeed = (surface?.roughest?.[name === 'Ra' ? 'Ra' : 'Rt'] ?? Infinity) * MICRON;
      return (placement?.marks ?? 0) < FEW_MARKS && byFeed <= asked
        ? doubt(
            `${message}, but on a stretch too short to be sure.`,
            'Lower the feed a little, or measure the first part.',
          )
        : fault(`${message}.`, 'Lower the feed.');
    }),
};
