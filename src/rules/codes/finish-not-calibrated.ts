import { describeEdge, fitsFor } from '../../finish/expected.ts';
import { remark, type Rule } from '../rule.ts';

// The material has readings of roughness, but none for this edge.

export const finishNotCalibrated: Rule = {
  code: 'finish-not-calibrated',
  once: 'message',
  operation({ tool: number, surface }, _, { material: { roughness = [] }, cutters }) {
    const tool = cutters.get(number)?.tool;
    if (!tool || !surface?.expected || roughness.length === 0 || fitsFor(tool, roughness)) return [];
    const known = roughness.map(describeEdge).join(' and the ');
    return [remark(`The material's roughness is calibrated for the ${known}, so that of tool ${number} is kinematic.`)];
  },
};
