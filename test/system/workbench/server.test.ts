// The workbench's server, as other pages and programs would meet it.
import { existsSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { serve } from './page.ts';

it('lets no foreign request write, start or read', async () => {
  const { url, folder, outer } = await serve();
  const { port, hash, origin } = new URL(url);
  const ours = { 'x-turnsync-token': hash.slice(1), origin };
  const call = (method, path, headers, body) =>
    new Promise((resolve) => {
      request({ host: '127.0.0.1', port, method, path, headers }, async (response) =>
        resolve({ status: response.statusCode, ...JSON.parse((await response.toArray()).join('')) }),
      ).end(JSON.stringify(body));
    });
  const program = {
    program: { text: 'G21\nG0 X5\nM30\n', file: 'a.nc' },
    machine: 'grbl-lathe',
    post: 'grbl',
    to: 'virtual',
  };
  const { ticket } = await call('POST', '/api/machine/check', ours, program);
  for (const headers of [
    { origin },
    { ...ours, 'x-turnsync-token': 'a'.repeat(48) },
    { ...ours, origin: 'http://elsewhere.example' },
    { ...ours, origin: 'null' },
    { 'x-turnsync-token': hash.slice(1), host: `elsewhere.example:${port}` },
  ]) {
    expect((await call('PUT', '/api/file', headers, { path: 'new.yaml', text: 'x' })).status).toBe(403);
    expect((await call('POST', '/api/machine/start', headers, { ticket })).status).toBe(403);
    expect((await call('GET', '/api/file?path=job.yaml', headers)).status).toBe(403);
  }
  expect([existsSync(join(folder, 'new.yaml')), (await call('GET', '/api/machine', ours)).stage]).toEqual([
    false,
    'confirming',
  ]);

  symlinkSync(join(outer, 'secret.yaml'), join(folder, 'link.yaml'));
  symlinkSync(join(outer, 'nothing.yaml'), join(folder, 'dangling.yaml'));
  for (const path of ['../secret.yaml', join(outer, 'secret.yaml'), 'link.yaml', 'dangling.yaml', 'run.sh']) {
    expect((await call('GET', `/api/file?path=${encodeURIComponent(path)}`, ours)).refused[0].code).toBe(
      'outside-folder',
    );
    expect((await call('PUT', '/api/file', ours, { path, text: 'x' })).refused[0].code).toBe('outside-folder');
  }
  expect((await call('POST', '/api/machine/start', ours, { ticket })).stage).toBe('streaming');
});
