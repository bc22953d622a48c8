// Each example, as a whole process that writes all its files.
import { readdirSync } from 'node:fs';
import { COMMAND, folder, inTurns, node, report } from './tools.js';

function aimFor(file) {
  if (/gear-shaft/.test(file)) return '< 1.5';
  return /contour|polygon|mill|stub-shaft|bushing|gear-wheel|seal-seat|crank-pin/.test(file) ? '< 2' : '< 1';
}

export default function () {
  const highFeed = [process.execPath, COMMAND, 'run', 'examples/tangential-a.yaml', '--out', folder];
  const [bare, whole] = inTurns([[process.execPath, '-e', '0'], highFeed], 9);
  report(`run tangential-a.yaml, against node -e 0 (${bare.toFixed(3)} s)`, whole / bare, 'times as long', '< 4');
  const megabytes = readdirSync('examples')
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => {
      const run = node([COMMAND, 'run', `examples/${file}`, '--out', folder]);
      report(`run ${file}`, run.seconds, 's', aimFor(file));
      return run.megabytes;
    });
  report('the most memory of them', Math.max(...megabytes), 'MB', '< 200');
}
