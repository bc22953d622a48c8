// Drawings for the page. It reads DXF itself; STEP needs the kernel, which only the server can start.
import type { Hono } from 'hono';
import * as z from 'zod';
import { isStep } from '../formats/cad.ts';
import { modelInBackground } from '../node/cad.ts';
import type { DrawingAnswer } from './api.ts';
import type { JobFolder } from './folder.ts';

export function addDrawingRoutes(app: Hono, folder: JobFolder): void {
  app.get('/api/drawing', async (context) => {
    const { path, known } = z.object({ path: z.string(), known: z.string().optional() }).parse(context.req.query());
    const { bytes, stamp } = folder.read(path);
    if (stamp === known) return context.json<DrawingAnswer>({ stamp });
    const contents = isStep(bytes)
      ? { model: await modelInBackground(bytes, path) }
      : { dxf: Buffer.from(bytes).toString('base64') };
    return context.json<DrawingAnswer>({ stamp, ...contents });
  });
  app.post('/api/model', async (context) => {
    const bytes = new Uint8Array(await context.req.arrayBuffer());
    return context.json(await modelInBackground(bytes, context.req.query('file') ?? 'model'));
  });
}
