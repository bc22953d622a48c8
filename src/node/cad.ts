// DXF and STEP files as plain data.
import { execFile, spawnSync } from 'node:child_process';
import { refuse } from '../core/diagnostic.ts';
import { LIMITS } from '../core/limits.ts';
import { type Cad, isStep, type Model } from '../formats/cad.ts';
import { recordsOf } from '../formats/dxf/records.ts';
import { sheetOf } from '../formats/dxf/sheet.ts';
import { packagePath, readBytes } from './files.ts';
import type { KernelAnswer } from './step-kernel.ts';

const LIMITED = {
  timeout: 1000 * LIMITS.stepSeconds,
  killSignal: 'SIGKILL',
  maxBuffer: LIMITS.programBytes,
  encoding: 'utf8',
} as const;
const ALONE = 'Export the one part alone, without modelled threads or lettering.';

function kernelArguments(): string[] {
  return [packagePath('dist', 'src', 'node', 'step-kernel.js')];
}

export function loadCad(file: string): Cad {
  const bytes = readBytes(file);
  if (!isStep(bytes)) return sheetOf(recordsOf(bytes, file), file);
  const text = stepText(bytes, file);
  const { stdout, signal } = spawnSync(process.execPath, kernelArguments(), { ...LIMITED, input: bytes });
  return modelOf(stdout, signal === LIMITED.killSignal, text, file);
}

/** Reads STEP without holding the event loop, which may be feeding a machine. */
export async function modelInBackground(bytes: Uint8Array, file: string): Promise<Model> {
  const text = stepText(bytes, file);
  const { stdout, wasStopped } = await new Promise<{ stdout: string; wasStopped: boolean }>((resolve) => {
    const child = execFile(process.execPath, kernelArguments(), LIMITED, (fault, stdout) =>
      resolve({ stdout, wasStopped: fault?.killed === true }),
    );
    child.stdin?.on('error', () => undefined).end(bytes);
  });
  return modelOf(stdout, wasStopped, text, file);
}

/** Refuses at once what the kernel would only refuse after loading. */
function stepText(bytes: Uint8Array, file: string): string {
  const text = new TextDecoder('latin1').decode(bytes);
  if (!text.includes('END-ISO-10303-21'))
    refuse('bad-drawing', 'The STEP file is cut short.', 'Copy or export it again.', { file });
  const faces = text.match(/ADVANCED_FACE|FACE_SURFACE/g)?.length ?? 0;
  if (faces === 0) refuseEmpty(file);
  if (faces > LIMITS.modelFaces) refuseLarge(file);
  return text;
}

function refuseEmpty(file: string): never {
  const remedy = 'Export the part as a solid with exact faces. An assembly may keep its parts in files of their own.';
  return refuse('bad-drawing', 'The STEP file holds no solid.', remedy, { file });
}

function refuseLarge(file: string): never {
  return refuse('too-large', `The model has more than ${LIMITS.modelFaces} faces.`, ALONE, { file });
}

function modelOf(output: string, wasStopped: boolean, text: string, file: string): Model {
  if (wasStopped) refuse('too-large', `The model was not read within ${LIMITS.stepSeconds} s.`, ALONE, { file });
  const answer: KernelAnswer = output.endsWith('}') ? (JSON.parse(output) as KernelAnswer) : { fault: 'unreadable' };
  if ('solids' in answer) {
    if (answer.solids.length === 0) refuseEmpty(file);
    return { kind: 'model', file, inInches: /CONVERSION_BASED_UNIT\s*\(\s*'INCH/i.test(text), solids: answer.solids };
  }
  if (answer.fault === 'too-large') refuseLarge(file);
  if (answer.fault === 'missing') {
    const remedy =
      'Install it beside turnsync with `npm install replicad-opencascadejs@1` (47 MB, LGPL), or export a section as DXF.';
    refuse('missing-kernel', 'Reading STEP needs the OpenCascade kernel, which is not installed.', remedy, { file });
  }
  return refuse('bad-drawing', 'The STEP file is damaged: OpenCascade cannot read it.', 'Export it again.', { file });
}
