// Each example, as a whole process that writes all its files.
import { readdirSync } from 'node:fs';
import { COMMAND, folder, node, report } from './tools.js';

function aimFor(file) {
  if (/gear-shaft/.test(file)) return '< 1.5';
  return /contour|polygon|mill|stub-shaft|bushing|gear-wheel|seal-seat|crank-pin/.test(file) ? '< 2' : '< 1';
}

export default function () {
  report('an empty Node process', node(['-e', '0']).seconds, 's');
  const megabytes = readdirSync('examples')
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => {
      const run = node([COMMAND, 'run', `examples/${file}`, '--out', folder]);
      report(`run ${file}`, run.seconds, 's', aimFor(file));
      return run.megabytes;
    });
  report('the most memory of them', Math.max(...megabytes), 'MB', '< 200');
}
