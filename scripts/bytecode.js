// node scripts/bytecode.js ARGUMENTS…: runs the built command, and keeps the bytecode of all that it has used.
import { resolve } from 'node:path';
import { loadChunk, saveBytecode } from '../dist/src/cli/code-cache.js';

process.on('exit', saveBytecode);
loadChunk(resolve('dist/bin/command.cjs'));
