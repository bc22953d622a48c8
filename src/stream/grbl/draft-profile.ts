// Drafts a machine profile from a connected controller. What it cannot tell is marked as a placeholder.
import { controlAt } from '../control.ts';
import { type Destination, openStation } from '../target.ts';
import {
  firmwareName,
  type Identity,
  identityIn,
  mayHideItsName,
  SETTING,
  type Settings,
  settingsIn,
} from './facts.ts';

/** The travel is taken to reach this far past the centre line and the jaws, in mm. */
const OVERLAP = 5;
/** What Grbl and grblHAL are shipped with, and so says nothing of the lathe. */
const STOCK = new Map([
  [SETTING.topSpeed, 1000],
  [SETTING.topRate, 500],
  [SETTING.acceleration, 10],
]);

export async function draftFromController(destination: Destination): Promise<string> {
  const station = await openStation(destination, controlAt(destination));
  const ask = async (line: string): Promise<string[]> => (await station.perform({ action: 'send', line })).said ?? [];
  try {
    const plain = identityIn(await ask('$I'));
    const identity = mayHideItsName(plain) ? await ask('$I+').then(identityIn, () => plain) : plain;
    return draftProfile(identity, settingsIn(await ask('$$')));
  } finally {
    await station.close();
  }
}

function slideOf(name: 'x' | 'z', settings: Settings): { line: string; open: string[] } {
  const axis = name === 'x' ? 0 : 2;
  const [rate, acceleration, travel] = [SETTING.topRate, SETTING.acceleration, SETTING.travel].map((first) =>
    settings.get(first + axis),
  );
  const values = { ...(travel && { min: -OVERLAP, max: travel - OVERLAP }), rapid: rate, maxFeed: rate, acceleration };
  const given = Object.entries(values).filter(([, value]) => value);
  const isOpen = (value: number | undefined, setting: number): boolean => !value || value === STOCK.get(setting);
  const open = [
    ...['min', 'max'],
    ...(isOpen(rate, SETTING.topRate) ? ['rapid', 'maxFeed'] : []),
    ...(isOpen(acceleration, SETTING.acceleration) ? ['acceleration'] : []),
  ];
  return {
    line: `  ${name}: { ${given.map(([key, value]) => `${key}: ${value}`).join(', ')} }`,
    open: open.map((key) => `axes.${name}.${key}`),
  };
}

function draftProfile(identity: Identity, settings: Settings): string {
  const slides = [slideOf('x', settings), slideOf('z', settings)];
  const speed = settings.get(SETTING.topSpeed);
  const lacksLatheMode = identity.firmware === 'grblHAL' && !identity.options.includes('LATHE');
  const open = [
    ...slides.flatMap((slide) => slide.open),
    ...(speed && speed !== STOCK.get(SETTING.topSpeed)
      ? ['spindles.work.power', 'spindles.work.torque']
      : ['spindles.work']),
    ...['chuckDiameter', 'toolChange', 'stiffness'],
  ];
  return [
    '# Drafted from the controller. Confirm each key under "placeholders"; grbl-lathe holds those not given here.',
    '# A setting that is still as the firmware was shipped counts as a placeholder too.',
    'version: 1',
    'extends: grbl-lathe',
    'name: my-lathe',
    `description: ${JSON.stringify(`Drafted from its ${firmwareName(identity)}`)}`,
    '# The controller knows the length of each travel, not where the centre line and the jaws lie. Measure "min" and "max" from them.',
    'axes:',
    ...slides.map((slide) => slide.line),
    ...(speed ? ['spindles:', `  work: { maxSpeed: ${speed} }`] : []),
    'controls:',
    '  grbl:',
    lacksLatheMode
      ? '    firmware: grbl # grblHAL, once $32=2 has put it in lathe mode'
      : `    firmware: ${identity.firmware}`,
    ...(identity.firmware === 'grblHAL' && !lacksLatheMode ? ['    # Add "spindleEncoder: true" if it has one.'] : []),
    `placeholders: [${open.join(', ')}]`,
    '',
  ].join('\n');
}
