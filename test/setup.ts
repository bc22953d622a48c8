import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll } from 'vitest';

// What turnsync remembers of a port stays out of the user's own folder.
const state = (process.env.XDG_STATE_HOME = mkdtempSync(join(tmpdir(), 'turnsync-state-')));
afterAll(() => rmSync(state, { recursive: true, force: true }));

// FUZZ=50 runs fifty times as many cases, from the seed in SEED.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20240607), includeErrorInReport: true });
