// init: a starter job, an example, or a set-up drafted from a program.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, parse, relative } from 'node:path';
import type { Command } from 'commander';
import { refuse } from '../core/diagnostic.ts';
import { suggest } from '../core/suggest.ts';
import type { Source } from '../core/text.ts';
import { materialOf } from '../forces/material-file.ts';
import { detectDialect } from '../interpret/detect.ts';
import type { Dialect } from '../machine/control.ts';
import { packagePath, readSource } from '../node/files.ts';
import { builtIn, loadMachine, loadProgram } from '../node/load.ts';
import { postOf } from '../pipeline/control.ts';
import { resultOf } from '../pipeline/result.ts';
import { type Flags, optionsOf, withControl, withSubprograms, writeOutput } from './options.ts';
import { finish } from './terminal.ts';

interface InitFlags extends Flags {
  example?: string;
  from?: string;
  material?: string;
}

const STARTER = `# A turnsync job. Lengths are in mm, angles in degrees, cutting speeds in m/min.
version: 1
name: My first job
machine: turn-mill # \`turnsync machines\` lists the others
stock: { diameter: 40.4, length: 60, material: C45 } # Z0 is the free face; the jaws begin at Z-60
tools:
  - { number: 1, type: straight-edge, inclination: 45, edgeLength: 32 }
operations:
  - type: tangential
    tool: 1
    diameter: 40
    from: 0
    to: -20
    cuttingSpeed: 200
    finish: { Ra: 0.4 } # in µm; or give "feed" in mm per revolution
`;

/** The built-in machine with the most axes under each control. */
const BEST_EQUIPPED: Record<Dialect, string> = {
  sinumerik: 'turn-mill',
  fanuc: 'turn-mill',
  linuxcnc: 'turn-mill',
  haas: 'haas-st-20y',
  grbl: 'grbl-lathe',
};

function exampleText(name?: string): string {
  if (name === undefined) return STARTER;
  if (!builtIn('examples').includes(name))
    refuse('unknown-example', `There is no example "${name}".`, suggest(name, builtIn('examples')));
  return readSource(packagePath('examples', `${name}.yaml`)).text;
}

function machineFor(program: Source, post?: Parameters<typeof postOf>[0]): string {
  if (post !== undefined) return BEST_EQUIPPED[postOf(post).dialect];
  const general = loadMachine('turn-mill');
  const withHaas = { ...general, controls: { ...general.controls, ...loadMachine('haas-st-20y').controls } };
  return BEST_EQUIPPED[detectDialect(program, withHaas).dialect];
}

/** A job's paths count from its own folder. */
function fromJob(nameOrPath: string, job: string): string {
  if (isAbsolute(nameOrPath) || !existsSync(nameOrPath) || !/[./\\]/.test(nameOrPath)) return nameOrPath;
  return relative(dirname(job), nameOrPath);
}

async function drafted(file: string, target: string, flags: InitFlags): Promise<string> {
  const { draftSetup } = await import('../draft/program/setup.ts');
  const [program, options] = [loadProgram(file), await optionsOf(flags, file)];
  const machine = flags.machine ?? machineFor(program, options.post);
  if (flags.material !== undefined) materialOf(flags.material, readSource);
  const names = {
    job: parse(file).name.slice(0, 200) || 'Program',
    machine: fromJob(machine, target),
    material: flags.material && fromJob(flags.material, target),
  };
  return draftSetup(program, { ...options, onProgress: undefined, machine: loadMachine(machine), names });
}

function quoted(word: string): string {
  return /^[\w./=,:+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** With the flags that the program needs to be read the same way again. */
function dryRunCommand(target: string, program: string, { post, set = {}, subprograms }: InitFlags): string {
  const words = [
    ...['turnsync', 'simulate', target, '--program', program, '--out', `out/${parse(program).name}`],
    ...(post === undefined ? [] : ['--post', post]),
    ...(subprograms === undefined ? [] : ['--subprograms', subprograms]),
    ...Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]),
  ];
  return words.map(quoted).join(' ');
}

export function addInitCommand(program: Command): void {
  withSubprograms(
    withControl(program.command('init [file]').description('write a job to start from (default: job.yaml)')),
  )
    .option('--example <name>', 'start from one of the examples')
    .option('--from <program>', 'draft the stock and the tools from an NC program')
    .option('--material <name|path>', "the draft's material")
    .action(async (file: string | undefined, flags: InitFlags, self: Command) => {
      const target = file ?? 'job.yaml';
      const { example, from, machine, material, post, set, subprograms } = flags;
      if (from !== undefined && example !== undefined) self.error('error: init takes --example or --from, not both');
      if (from === undefined && (machine ?? material ?? post ?? set ?? subprograms) !== undefined)
        self.error('error: only --example applies without --from');
      if (existsSync(target))
        refuse('file-exists', 'The file is already there.', 'Name another one: turnsync init FILE.', { file: target });
      const text = from === undefined ? exampleText(example) : await drafted(from, target, flags);
      writeOutput(target, text, []);
      const guesses = text.match(/# guess: /g)?.length ?? 0;
      finish(
        resultOf([]),
        flags.json,
        from === undefined
          ? [`Wrote ${target}. Next: turnsync run ${target}`]
          : [`Wrote ${target}, with ${guesses} guesses to check. Next: ${dryRunCommand(target, from, flags)}`],
      );
    });
}
