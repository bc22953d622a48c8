// check on a million blocks, against LinuxCNC's interpreter and gcode-toolpath on the same file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, contourProgram, folder, inTurns, node, report } from './tools.js';

export default function () {
  const file = join(folder, 'million.ngc');
  writeFileSync(file, contourProgram(1_000_000));
  writeFileSync(join(folder, 'tools.tbl'), 'T1 P1 D0\n');
  const check = [COMMAND, 'check', file, '--machine', 'turn-mill', '--post', 'linuxcnc'];
  const commands = [
    [process.execPath, ...check],
    ['rs274', '-g', '-t', 'tools.tbl', file, '/dev/null'],
  ];
  const [ours, rs274] = inTurns(commands, 5, { cwd: folder, env: { PATH: process.env.PATH, HOME: folder } });
  const toolpath = node(
    [
      '-e',
      `new (require('gcode-toolpath'))({}).loadFromStringSync(require('fs').readFileSync(process.argv[1], 'utf8'))`,
      file,
    ],
    3,
  );
  report('check, 1,000,000 blocks', ours, 's');
  report('  memory', node(check, 1).megabytes, 'MB', '< 200');
  report(`  against rs274 -g (${rs274.toFixed(1)} s)`, rs274 / ours, 'times as fast', '>= 5');
  report(
    `  against gcode-toolpath (${toolpath.seconds.toFixed(1)} s, ${Math.round(toolpath.megabytes)} MB)`,
    toolpath.seconds / ours,
    'times as fast',
    '>= 5',
  );
}
