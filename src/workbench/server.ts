// Serves the workbench on loopback. Any web page can aim requests at loopback, so each is checked three ways.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { Server } from 'node:http';
import { basename, dirname, extname, join } from 'node:path';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import * as z from 'zod';
import { error, messageOf, Refusal, refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import { decode } from '../core/text.ts';
import { packagePath, readBytes, readSource } from '../node/files.ts';
import { builtIn } from '../node/load.ts';
import { type Start, TOKEN_HEADER } from './api.ts';
import { addDrawingRoutes } from './drawing-routes.ts';
import { JobFolder } from './folder.ts';
import { MachinePanel } from './machine-panel.ts';
import { addMachineRoutes } from './machine-routes.ts';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const POLICY =
  "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

const saveSchema = z.object({
  path: z.string(),
  text: z.string().max(LIMITS.documentBytes),
  stamp: z.string().optional(),
});

export async function serveWorkbench(
  jobFile: string | undefined,
  wantedPort: number,
): Promise<{ url: string; close(): Promise<void> }> {
  if (jobFile !== undefined) readBytes(jobFile, LIMITS.documentBytes);
  const folder = new JobFolder(jobFile === undefined ? '.' : dirname(jobFile));
  const panel = new MachinePanel(join(folder.root, 'workbench.journal'));
  const token = randomBytes(24).toString('hex');
  const assets = new Map(
    readdirSync(packagePath('dist', 'page')).map((name) => [`/${name}`, packagePath('dist', 'page', name)]),
  );
  let port = wantedPort;

  const app = new Hono();
  app.use(async (context, next) => {
    const [host, origin, given = ''] = ['host', 'origin', TOKEN_HEADER].map((name) => context.req.header(name));
    const ours =
      [`127.0.0.1:${port}`, `localhost:${port}`].includes(host ?? '') &&
      (origin === undefined || origin === `http://${host}`);
    const hasToken =
      Buffer.byteLength(given) === token.length && timingSafeEqual(Buffer.from(given), Buffer.from(token));
    const isPage = context.req.method === 'GET' && (context.req.path === '/' || assets.has(context.req.path));
    if (!ours || !(isPage || hasToken)) {
      return context.json(
        {
          diagnostics: [
            error(
              'forbidden',
              'This request is not from the workbench that was started.',
              'Open the address that `turnsync serve` printed.',
            ),
          ],
        },
        403,
      );
    }
    await next();
    for (const [name, value] of Object.entries({
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    }))
      context.header(name, value);
  });
  app.use(bodyLimit({ maxSize: LIMITS.dataBytes }));
  // A refusal is an ordinary answer for the page to show, not a failed request.
  app.onError((thrown, context) =>
    thrown instanceof Refusal
      ? context.json({ refused: thrown.diagnostics })
      : context.json(
          { diagnostics: [error('bad-request', 'The workbench did not understand the page.', 'Reload the page.')] },
          400,
        ),
  );

  app.get('/api/start', (context) =>
    context.json<Start>({
      job: jobFile && basename(jobFile),
      files: folder.jobs(),
      examples: Object.fromEntries(
        builtIn('examples').map((name) => [name, readSource(packagePath('examples', `${name}.yaml`)).text]),
      ),
    }),
  );
  app.get('/api/file', (context) => {
    const path = context.req.query('path') ?? '';
    const { bytes, stamp } = folder.read(path);
    return context.json({ ...decode(bytes, path), stamp });
  });
  app.put('/api/file', async (context) => {
    const { path, text, stamp } = saveSchema.parse(await context.req.json());
    return context.json({ stamp: folder.save(path, text, stamp), files: folder.jobs() });
  });
  addDrawingRoutes(app, folder);
  addMachineRoutes(app, panel, folder);
  app.get('*', (context) => {
    const file = assets.get(context.req.path === '/' ? '/index.html' : context.req.path);
    return file
      ? context.body(readFileSync(file), 200, {
          'Content-Type': `${TYPES[extname(file)] ?? 'text/plain'}; charset=utf-8`,
        })
      : context.notFound();
  });

  const server = createAdaptorServer({ fetch: app.fetch }) as Server;
  try {
    await new Promise<void>((resolve, reject) => server.once('error', reject).listen(wantedPort, '127.0.0.1', resolve));
  } catch (thrown) {
    refuse('port', `The workbench cannot listen: ${messageOf(thrown)}.`, 'Pick another port with --port.');
  }
  port = (server.address() as { port: number }).port;
  return {
    // A browser keeps the fragment to itself, so the token is in no log and no Referer.
    url: `http://127.0.0.1:${port}/#${token}`,
    async close() {
      await panel.close();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
