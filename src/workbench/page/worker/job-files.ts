// The files that a job names, as the worker reaches them: through the server.
import { Refusal } from '../../../core/diagnostic.ts';
import type { Source } from '../../../core/text.ts';
import { type Cad, isStep, type Model } from '../../../formats/cad.ts';
import { recordsOf } from '../../../formats/dxf/records.ts';
import { sheetOf } from '../../../formats/dxf/sheet.ts';
import { BUILT_IN_MACHINES, builtInMachine, builtInProfile } from '../../../job/define.ts';
import type { JobFiles } from '../../../job/job.ts';
import { type Machine, parseMachine } from '../../../machine/profile.ts';
import type { DrawingAnswer } from '../../api.ts';
import { diagnosticsOf, request } from '../server.ts';

/** A drawing is slow to read, and a job is read on every keystroke. */
const drawings = new Map<string, { stamp: string; cad: Cad }>();

class Unread extends Error {
  constructor(readonly fetch: () => Promise<void>) {
    super('A file has yet to be fetched.');
  }
}

/** The core reads files at once, so each one that it asks for is fetched, and the work begun again. */
export async function withFiles<T>(token: string, work: (files: JobFiles) => T): Promise<T> {
  const read = fetching((path) => request<Source>(token, 'GET', `file?path=${encodeURIComponent(path)}`));
  const cad = fetching((path) => drawingAt(token, path));
  const isBuiltIn = (name: string): boolean => BUILT_IN_MACHINES.includes(name);
  const profile = (name: string, from?: Source): Source =>
    isBuiltIn(name) ? builtInProfile(name) : read(`${from?.file?.replace(/[^/\\]*$/, '') ?? ''}${name}`);
  const machine = (name: string): Machine =>
    isBuiltIn(name) ? builtInMachine(name) : parseMachine(profile(name), profile);
  for (;;) {
    try {
      return work({ machine, read, cad });
    } catch (thrown) {
      if (!(thrown instanceof Unread)) throw thrown;
      await thrown.fetch();
    }
  }
}

function fetching<T>(fetch: (path: string) => Promise<T>): (path: string) => T {
  const known = new Map<string, T | Refusal>();
  const refusalOf = (path: string, fault: unknown): Refusal =>
    new Refusal(
      diagnosticsOf(fault).map((each) => ({ ...each, file: undefined, message: `${path}: ${each.message}` })),
    );
  return (path) => {
    const found = known.get(path);
    if (found instanceof Refusal) throw found;
    if (found !== undefined) return found;
    throw new Unread(
      async () => void known.set(path, await fetch(path).catch((fault: unknown) => refusalOf(path, fault))),
    );
  };
}

async function drawingAt(token: string, path: string): Promise<Cad> {
  const known = drawings.get(path);
  const query = new URLSearchParams({ path, known: known?.stamp ?? '' });
  const { stamp, model, dxf = '' } = await request<DrawingAnswer>(token, 'GET', `drawing?${query.toString()}`);
  if (stamp === known?.stamp) return known.cad;
  const cad =
    model ??
    sheetOf(
      recordsOf(
        Uint8Array.from(atob(dxf), (character) => character.charCodeAt(0)),
        path,
      ),
      path,
    );
  drawings.set(path, { stamp, cad });
  return cad;
}

/** Of a file that was dropped on the page. */
export async function droppedCad(token: string, bytes: Uint8Array, file: string): Promise<Cad> {
  if (!isStep(bytes)) return sheetOf(recordsOf(bytes, file), file);
  return request<Model>(token, 'POST', `model?file=${encodeURIComponent(file)}`, bytes);
}
