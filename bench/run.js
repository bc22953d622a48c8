// npm run bench [-- NAME…]: prints each figure with its target. Build first; rs274, socat and Chromium must be there.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';

const BENCHES = ['jobs', 'check', 'patch', 'dry-run', 'scaling', 'stream', 'workbench'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : BENCHES;

// Each has a process of its own, so that none pays for the garbage of another.
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  const script = `await (await import('${new URL(`${name}.js`, import.meta.url)}')).default()`;
  execFileSync(process.execPath, ['--input-type=module', '-e', script], { stdio: 'inherit' });
}
