// JSON Schemas for editors, from the same zod schemas that check the files. It needs the built library.
import { mkdirSync, writeFileSync } from 'node:fs';
import { toJSONSchema } from 'zod';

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
