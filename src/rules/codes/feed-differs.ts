// The marks lie at another distance than the job's feed.
import { doubt, remark, type Rule } from '../rule.ts';

export const feedDiffers: Rule = {
  code: 'feed-differs',
  operation({ surface }, wanted, { say }) {
    const { RSm, measuredAt } = surface ?? {};
    const feed = wanted?.feed;
    if (!feed || RSm === undefined || !measuredAt) return [];
    // A profile of very few marks is not trimmed to whole ones, so it gives their spacing only roughly.
    const noticed = measuredAt.length < 3 * RSm ? 0.1 : 0.02;
    if (Math.abs(RSm / feed - 1) <= noticed) return [];
    const message = `The marks lie ${say.length(RSm)} apart, and the job's feed is ${say.length(feed)}.`;
    return [RSm > feed ? doubt(message, 'Check F and the ratios of the coupled move.') : remark(message)];
  },
};
