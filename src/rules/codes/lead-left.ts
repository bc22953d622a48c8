import { round } from '../../core/units.ts';
import { fault, type Rule } from '../rule.ts';

// A surface that was to have no lead has one.

/** The share of a step at constant speed over a quarter turn, with a little in hand. */
const MOST_SHARE = 0.25;
/** In µm: a plunged floor that is further out of round still holds the end of its spiral. */
const OPEN_RING = 0.5;

export const leadLeft: Rule = {
  code: 'lead-left',
  operation({ surface }, wanted, { say }) {
    if (!wanted?.lead || !surface?.lead) return [];
    const { lead, roundness = 0 } = surface;
    if (wanted.made && roundness > OPEN_RING) {
      const message = `The blade leaves before its cut has closed: a step of ${say.amount(roundness, 'µm')} stays on the floor.`;
      return [fault(message, 'Let it rest there for more than a full turn.')];
    }
    const remedy = `Make each step within a quarter turn, at a speed that the axes can follow, and rest for a full turn after it.`;
    if (lead.starts > 0) {
      const message = `The job asks for zero lead, and the marks form a ${lead.starts}-start thread, ${say.amount(lead.depth, 'µm')} deep.`;
      return [fault(message, remedy)];
    }
    const message = `The job asks for zero lead, and the marks wind: their share is ${round(lead.winding, 2)} of the rings, and ${MOST_SHARE} is the most.`;
    return lead.winding > MOST_SHARE ? [fault(message, remedy)] : [];
  },
};
