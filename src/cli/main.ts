#!/usr/bin/env node
// Starts the command, which the build has bundled beside this file.
import { fileURLToPath } from 'node:url';
import { loadChunk } from './code-cache.ts';

loadChunk(fileURLToPath(new URL('command.cjs', import.meta.url)));
