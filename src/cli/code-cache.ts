// Runs the bundled command from the bytecode that the build has kept. Parsing and compiling it would take a third of a short run.
// V8 ignores bytecode of another version of Node, and compiles the source instead.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

interface Chunk {
  script: Script;
  module: { exports: unknown };
}

const chunks = new Map<string, Chunk>();

/** Cached code cannot use `import()`, so the build makes it call this. */
function importModule(name: string): Promise<unknown> {
  return import(/* @vite-ignore */ name);
}

/** Loads a CommonJS chunk, and those that it requires. Packages are left to Node. */
export function loadChunk(file: string): unknown {
  const known = chunks.get(file);
  if (known) return known.module.exports;
  const source = `(function (module, exports, require, __filename, importModule) {${readFileSync(file, 'utf8')}\n})`;
  const cachedData = existsSync(`${file}.cache`) ? readFileSync(`${file}.cache`) : undefined;
  // The bytecode keeps the name, so it is not the path on the machine that built it.
  const script = new Script(source, { filename: basename(file), cachedData });
  const module = { exports: {} };
  chunks.set(file, { script, module });
  const require = (name: string): unknown =>
    name.startsWith('.') ? loadChunk(join(dirname(file), name)) : createRequire(file)(name);
  (script.runInThisContext() as (...given: unknown[]) => void)(module, module.exports, require, file, importModule);
  return module.exports;
}

/** Keeps the bytecode of all that has run so far. */
export function saveBytecode(): void {
  for (const [file, { script }] of chunks) writeFileSync(`${file}.cache`, script.createCachedData());
}
