// machines and options.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { LIMITS } from '../core/limits.ts';
import type { Source } from '../core/text.ts';
import { readIni } from '../formats/ini.ts';
import type { Dialect } from '../machine/control.ts';
import type { Machine } from '../machine/profile.ts';
import { readSource } from '../node/files.ts';
import { builtIn, loadMachine, machineOf, machineSource } from '../node/load.ts';
import { postOf } from '../pipeline/control.ts';
import { draftProfile } from '../draft/profile.ts';
import { listOptions } from '../pipeline/option-list.ts';
import { type Options, resultOf } from '../pipeline/result.ts';
import { PROCESSES } from '../processes/index.ts';
import { type Flags, optionsOf, withControl, withJson } from './options.ts';
import { columns, finish } from './terminal.ts';

function capabilities(machine: Machine) {
  const controls = Object.entries(machine.controls).map(([dialect, settings]) => {
    const can = Object.entries(PROCESSES).filter(
      ([, process]) => !process.lacks(machine, { ...settings, dialect: dialect as Dialect }),
    );
    return { control: dialect, processes: can.map(([name]) => name) };
  });
  return {
    name: machine.name,
    description: machine.description,
    control: machine.control,
    controls,
    placeholders: machine.placeholders,
  };
}

function isController(name: string): boolean {
  return (
    /^(virtual|COM\d+|\w+:\/\/.*)$/.test(name) ||
    statSync(name, { throwIfNoEntry: false })?.isCharacterDevice() === true
  );
}

async function drafted(file: string): Promise<Source> {
  if (isController(file)) {
    const { draftFromController } = await import('../stream/grbl/draft-profile.ts');
    return {
      text: await draftFromController({ to: file, machine: loadMachine('grbl-lathe') }),
      file: `the draft from ${file}`,
    };
  }
  const read = (path: string): Source => readSource(path, LIMITS.documentBytes);
  const ini = readIni(read(file), (path, from) => read(resolve(dirname(from.file ?? ''), path)));
  return { text: draftProfile(ini, file), file: `the draft from ${file}` };
}

/** The plainest built-in lathe with that control. */
function machineFor(post: Options['post'] = 'sinumerik'): Machine {
  const { dialect } = postOf(post);
  return loadMachine(dialect === 'haas' ? 'haas-st-20y' : `${dialect}-lathe`);
}

export function addSetupCommands(program: Command): void {
  withJson(
    program.command('machines [name]').description('list the machine profiles and what each can do, or print one'),
  )
    .option(
      '--from <source>',
      'print a profile drafted from the INI file of a LinuxCNC lathe, or from a Grbl at this port or address',
    )
    .action(async (name: string | undefined, flags: Flags & { from?: string }, self: Command) => {
      if (name !== undefined && flags.from !== undefined)
        self.error('error: machines takes a name or --from, not both');
      const source =
        flags.from === undefined ? (name === undefined ? undefined : machineSource(name)) : await drafted(flags.from);
      const machines = (source ? [machineOf(source)] : builtIn('machines').map(loadMachine)).map(capabilities);
      const lines = machines.flatMap((machine) => [
        `${machine.name}: ${machine.description}${machine.placeholders.length > 0 ? ' (holds placeholder values)' : ''}`,
        ...columns(
          machine.controls.map(({ control, processes }) => [
            control === machine.control ? `${control} (default)` : control,
            processes.join(', '),
          ]),
        ),
      ]);
      finish(
        { ...resultOf([]), ...{ machines }, ...(flags.from !== undefined && { profile: source?.text }) },
        flags.json,
        source ? [source.text.trimEnd()] : lines,
      );
    });

  withControl(program.command('options').description('list the options of a post, with the values in force')).action(
    async (flags: Flags) => {
      const given = await optionsOf(flags);
      const machine = flags.machine === undefined ? machineFor(given.post) : loadMachine(flags.machine);
      const options = listOptions(machine, given);
      const rows = options.flatMap(({ name, value, description, choices }) => [
        [`${name}=${value}`, description],
        ...(choices ? [['', `One of: ${choices.join(', ')}`]] : []),
      ]);
      const { name, dialect } = postOf(given.post ?? machine.control);
      finish({ ...resultOf([]), ...{ options } }, flags.json, [
        `The post ${name} on ${machine.name}. Change one by --set NAME=VALUE, or in the profile under controls.${dialect}.`,
        ...columns(rows),
      ]);
    },
  );
}
