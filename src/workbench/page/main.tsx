import './no-eval.ts';
import { render } from 'preact';
import type { Start } from '../api.ts';
import { App } from './app.tsx';
import { Findings } from './findings.tsx';
import { diagnosticsOf, request } from './server.ts';
import { fetchJob } from './job/use-job-file.ts';

const token = location.hash.slice(1);
try {
  const start = await request<Start>(token, 'GET', 'start');
  const first = start.job
    ? await fetchJob(token, start.job)
    : { file: 'tangential-a.yaml', text: start.examples['tangential-a'] };
  render(<App token={token} start={start} first={first} />, document.body);
} catch (thrown) {
  render(<Findings diagnostics={diagnosticsOf(thrown)} />, document.body);
}
