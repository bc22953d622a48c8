// Places and distances in words.
import { DEGREE, round } from '../../../core/units.ts';
import type { Wording } from '../../../core/wording.ts';
import { distance, type Point } from '../../../geometry/path.ts';
import type { Moment } from '../worker/playback.ts';

/** On either side of the axis. */
export function pointText({ z, x }: Point, say: Wording): string {
  return `Ø${say.gauged(2 * Math.abs(x))} Z ${say.gauged(z)}`;
}

export function momentText({ line, tool, pose }: Moment, say: Wording): string {
  const y = pose.y === 0 ? '' : ` Y ${say.gauged(pose.y)}`;
  return `Line ${line} · T${tool} at Ø${say.gauged(2 * pose.x)}${y} Z ${say.gauged(pose.z)} ${say.unit('mm').name}`;
}

export function distanceText(from: Point, to: Point, say: Wording): string {
  const along = Math.abs(to.z - from.z);
  const step = 2 * Math.abs(Math.abs(to.x) - Math.abs(from.x));
  const angle = round(Math.atan2(Math.abs(to.x - from.x), along) / DEGREE, 1);
  const length = `${say.gauged(distance(from, to))} ${say.unit('mm').name}`;
  return `Length ${length} · ΔZ ${say.gauged(along)} · ΔØ ${say.gauged(step)} · ${angle}° to the axis`;
}
