// gateway.
import type { Command } from 'commander';
import { type Diagnostic, formatDiagnostic, info, refuse } from '../core/diagnostic.ts';
import { stateFolder } from '../node/files.ts';
import { loadMachine } from '../node/load.ts';
import { controlForWriting } from '../pipeline/control.ts';
import { resultOf } from '../pipeline/result.ts';
import { type Flags, numberBetween, optionsOf, withControl, withSpeed } from './options.ts';
import { onEndSignals } from './prompt.ts';
import { finish, tell } from './terminal.ts';

interface GatewayFlags extends Flags {
  machine: string;
  name: string;
  to: string;
  broker?: string;
  port: number;
  store?: string;
  allowRemoteStart?: boolean;
  speed?: number;
}

async function serveGateway(flags: GatewayFlags): Promise<void> {
  const [
    { Gateway },
    { embedBroker },
    { parseBroker },
    { topicsOf },
    { checkAddress, isGateway, lossNoteOf, openLink, requireSerialProtocol },
  ] = await Promise.all([
    import('../stream/mqtt/gateway.ts'),
    import('../stream/mqtt/broker.ts'),
    import('../stream/mqtt/connection.ts'),
    import('../stream/mqtt/protocol.ts'),
    import('../stream/target.ts'),
  ]);
  const machine = loadMachine(flags.machine);
  const { control } = controlForWriting(machine, await optionsOf(flags));
  if (isGateway(flags.to))
    refuse('bad-address', 'A gateway stands at a port, not behind another.', 'Name a serial port or tcp://host:port.');
  checkAddress(flags.to);
  requireSerialProtocol(flags.to, control);
  topicsOf(flags.name);
  const outside = flags.broker === undefined ? undefined : parseBroker(flags.broker);
  const embedded = outside ? undefined : await embedBroker(flags.port);
  const broker = embedded?.url ?? `${outside?.protocol}//${outside?.host}`;
  const log = (notice: Diagnostic): void => tell(`${new Date().toISOString()} ${formatDiagnostic(notice)}`);
  const stopped = new Promise<void>((resolve) => onEndSignals(resolve));
  try {
    const gateway = await Gateway.start({
      name: flags.name,
      broker,
      isEmbedded: embedded !== undefined,
      machine,
      control,
      settings: flags.set,
      folder: flags.store ?? stateFolder(flags.name),
      remoteStart: flags.allowRemoteStart === true,
      openLink: () => openLink({ ...flags, machine }, control),
      lossNote: lossNoteOf(flags.to),
      log,
    });
    const address = `${broker}/${flags.name}`;
    finish({ ...resultOf([]), ...{ address } }, flags.json, [
      `Serving ${machine.name} at ${address}. Remote start is ${flags.allowRemoteStart ? 'on' : 'off'}. This is not an emergency stop.`,
    ]);
    const displaced = await Promise.race([stopped, gateway.displaced]);
    log(displaced ?? info('closing', 'Stopping.'));
    if (displaced) process.exitCode = 1;
    await gateway.close();
  } finally {
    await embedded?.close();
  }
}

export function addGatewayCommand(program: Command): void {
  withSpeed(withControl(program.command('gateway').description('stand beside a machine and serve it over MQTT'), true))
    .requiredOption('--name <name>', 'its name in the topics')
    .requiredOption('--to <port>', 'a serial port, tcp://host:port, or virtual')
    .option('--broker <url>', 'mqtt[s]://host:port (default: a built-in one, on loopback)')
    .option('--port <number>', 'the port of the built-in broker', numberBetween(0, 65_535), 1883)
    .option('--store <dir>', 'where programs and the journal are kept (default: ~/.local/state/turnsync/NAME)')
    .option('--allow-remote-start', 'let clients start and resume motion, home, jog and touch off')
    .action(serveGateway);
}
