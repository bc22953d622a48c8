// Builds the library with its types, the command as one bundle, which starts faster, and the workbench's page.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'vite';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
await build({
  configFile: false,
  logLevel: 'warn',
  ssr: {
    noExternal: ['zod', 'yaml', 'commander', 'fflate', '@noble/hashes', 'fastest-levenshtein'],
  },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/bin',
    target: 'node20',
    minify: !process.env.TURNSYNC_DEBUG,
    license: { fileName: 'LICENSES.md' },
  },
});
await build({
  configFile: false,
  logLevel: 'warn',
  root: 'src/workbench/page',
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: '../../../dist/page',
    emptyOutDir: true,
    assetsDir: '',
    target: 'es2022',
    chunkSizeWarningLimit: 2000,
    license: { fileName: 'LICENSES.md' },
  },
});
chmodSync('dist/bin/main.js', 0o755);

// JSON Schemas for editors, from the same zod schemas that check the files.
const { toJSONSchema } = await import('zod');
const schemas = {
  job: (await import('../dist/src/job/job.js')).jobSchema('mm'),
  machine: (await import('../dist/src/machine/profile.js')).machineSchema,
  tools: (await import('../dist/src/job/tool-list.js')).toolListSchema('mm'),
  material: (await import('../dist/src/forces/material-file.js')).materialSchema,
};
mkdirSync('schemas', { recursive: true });
for (const [name, schema] of Object.entries(schemas)) {
  // The bounds are those of millimetres; an inch job's feeds and roughnesses lie outside them.
  const override = ({ jsonSchema }) => {
    if (/^(mm|µm)/.test(jsonSchema.unit) && jsonSchema.minimum > 0)
      Object.assign(jsonSchema, { minimum: undefined, maximum: undefined, exclusiveMinimum: 0 });
  };
  writeFileSync(
    `schemas/${name}.schema.json`,
    `${JSON.stringify(toJSONSchema(schema, { io: 'input', target: 'draft-7', override }), undefined, 2)}\n`,
  );
}
