// A 1000 × 1000 patch of tangential-a by the sweep, and by a plain time-stepped height map.
import { loadJob, simulate } from '../dist/src/index.js';
import { Probe } from '../dist/src/simulate/probe.js';
import { report, timed } from './tools.js';

const SIZE = 1000;
const TURN = 2 * Math.PI;

/** The baseline: at each step of time, each point of the edge lowers the cell that it falls in. */
function timeStepped({ from, to, cutter }, window, density) {
  const { origin, spacing, angle, angleStep } = window;
  const { edgeLength, inclination } = cutter.tool;
  const heights = new Float64Array(SIZE * SIZE).fill(Infinity);
  const points = Math.ceil((density * edgeLength * Math.cos(inclination)) / spacing);
  const steps = Math.ceil((density * (to.c - from.c)) / angleStep);
  const [sin, cos] = [Math.sin(inclination), Math.cos(inclination)];
  // It is spared what plainly cannot reach the patch: points beside it in Z, and times when it faces away.
  const pointAt = (z) => Math.round(((z - from.z) / cos / edgeLength + 0.5) * points);
  const [first, last] = [pointAt(origin.z - spacing), pointAt(origin.z + SIZE * spacing)];
  for (let step = 0; step <= steps; step++) {
    const y = from.y + ((to.y - from.y) * step) / steps;
    const c = from.c + ((to.c - from.c) * step) / steps + angle;
    const facing = -c - TURN * Math.round(-c / TURN);
    if (facing < -0.15 || facing > SIZE * angleStep + 0.15) continue;
    for (let point = first; point <= last; point++) {
      const along = (point / points - 0.5) * edgeLength;
      const across = y - along * sin;
      const row = Math.round((Math.atan2(across, from.x) + facing) / angleStep);
      const column = Math.round((from.z + along * cos - origin.z) / spacing);
      if (row < 0 || row >= SIZE || column < 0 || column >= SIZE) continue;
      heights[row * SIZE + column] = Math.min(
        heights[row * SIZE + column],
        Math.sqrt(from.x * from.x + across * across) - origin.x,
      );
    }
  }
  return heights;
}

/** The exact height of a straight edge's cut at a point, by solving for the time of each pass. */
function exact({ from, to, cutter }, z, angle) {
  const offset = (z - from.z) * Math.tan(cutter.tool.inclination);
  let lowest = Infinity;
  for (let turn = Math.ceil((from.c + angle) / TURN); turn * TURN < to.c + angle; turn++) {
    let across = 0;
    for (let round = 0; round < 6; round++)
      across =
        from.y +
        ((to.y - from.y) * (turn * TURN + Math.atan2(across, from.x) - angle - from.c)) / (to.c - from.c) -
        offset;
    lowest = Math.min(lowest, Math.hypot(from.x, across) - from.x);
  }
  return lowest;
}

function patchSetUp() {
  const job = loadJob('examples/tangential-a.yaml');
  const { dryRun, result } = simulate(job, { level: 'profile' });
  const probe = () => new Probe(dryRun.cuts, job.blank, job.steps[0].wanted.profile[0], 1);
  return { cut: dryRun.cuts[0], Rt: result.operations[0].surface.Rt / 1000, probe };
}

export default function () {
  const { cut, Rt, probe } = patchSetUp();
  const window = probe().window(7, 5 / SIZE, SIZE, 0, SIZE, 5 / 35 / SIZE);
  const errorOf = (heights) => {
    let worst = 0;
    for (let i = 0; i < heights.length; i += 37)
      worst = Math.max(
        worst,
        Math.abs(
          heights[i] -
            exact(cut, window.origin.z + (i % SIZE) * window.spacing, Math.floor(i / SIZE) * window.angleStep),
        ),
      );
    return (100 * worst) / Rt;
  };
  const ours = timed(() => probe().fineHeights(window), 5);
  report('sweep, 5 × 5 mm', ours.seconds, 's', '< 0.25');
  report('  worst error against the exact surface', errorOf(ours.value), '% of Rt', '< 1');
  // The baseline gets the coarsest steps that are accurate enough.
  for (const density of [1, 1.2, 1.5, 2, 3]) {
    const baseline = timed(() => timeStepped(cut, window, density), 1);
    const error = errorOf(baseline.value);
    if (error > 1 && density < 3) continue;
    report(
      `  against time steps (${baseline.seconds.toFixed(1)} s, error ${error.toFixed(2)} %)`,
      baseline.seconds / ours.seconds,
      'times as fast',
      '>= 100',
    );
    break;
  }
}
