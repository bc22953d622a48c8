import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { loadJob, loadMachine, post, simulate } from '../../src/index.ts';
import { draftSetup } from '../../src/draft/program/setup.ts';
import { jobOf, passed, refusalOf, scratch, START, turnsync } from '../helpers.ts';

const machine = loadMachine('turn-mill');
const draft = (text, options = {}) =>
  draftSetup(
    { text: text.replaceAll('|', '\n') },
    { machine, names: { job: 'Shop', machine: 'turn-mill' }, ...options },
  );

const SHAFT = [
  'O0001|G21 G99|T0101|G50 S2500|G96 S150 M3|G0 X52. Z0.|G1 X-1.6 F0.2|G0 X52. Z2.|G71 U2. R0.5|G71 P1 Q2 U0.4 W0.1 F0.25',
  'N1 G0 X30.|G1 Z-25.|X44.|Z-45.|N2 X52.|G70 P1 Q2|G28 U0. W0.',
  'T0202|G97 S900 M3|G0 X0. Z3.|G83 Z-30. Q8000 F0.12|G80|G28 U0. W0.',
  'T0303|G0 X18. Z2.|G1 Z-20. F0.12|X16.|G0 Z2.|X20.|G1 Z-20.|X16.|G0 Z2.|G28 U0. W0.',
  'T0404|G0 X46. Z-25.|G1 X26. F0.06|G0 X46.|G28 U0. W0.',
  'T0505|G97 S600 M3|G0 X34. Z5.|G76 P010060 Q50 R0.02|G76 X28.16 Z-23. P920 Q300 F1.5|G28 U0. W0.|M30',
].join('|');

it('tells each tool from how it moves, and the bar from the cuts', () => {
  const text = draft(SHAFT);
  const { stock, tools } = parse(text);
  expect(stock.diameter).toBe(50);
  expect(tools.map(({ type, side }) => `${type} ${side ?? ''}`.trim())).toEqual([
    'insert',
    'drill',
    'insert inside',
    'groove',
    'thread',
  ]);
  const outcome = simulate(jobOf(text), { program: { text: SHAFT.replaceAll('|', '\n') }, level: 'profile' });
  passed(outcome);
  const { section } = outcome.dryRun;
  expect(2 * section.outerRadius(-36, -35)).toBeCloseTo(44, 2);
  expect(2 * section.innerRadius(-11, -10)).toBeCloseTo(20, 2);
  expect(2 * section.outerRadius(-24.6, -24.4)).toBeCloseTo(26, 2);
});

it('marks every value of the stock and the tools that the program does not state', () => {
  const values = draft(SHAFT)
    .split('\n')
    .filter((line) => /^ /.test(line) && !line.includes('number:'));
  expect(values.filter((line) => !line.includes('# guess: '))).toEqual([]);
});

it.each([
  ['fanuc', '(STOCK: 42CRMO4, DIA 55 X 120)', { diameter: 55, material: '42CRMO4' }],
  ['fanuc', '(BLANK 60 X 120 MM)', { diameter: 60 }],
  ['fanuc', 'G1901 D52. E20. L100. K1.', { diameter: 52, bore: 20, face: 1 }],
  ['sinumerik', 'WORKPIECE(,,,"CYLINDER",192,1,-80,-60,56)', { diameter: 56, face: 1 }],
  ['fanuc', '(STOCK TO LEAVE D0.2)', { diameter: 50 }],
])('takes the blank on %s from %s', (post, header, stock) => {
  expect(parse(draft(`${header}|${START[post]}G0 X48.|G1 Z-20.|X52.|M30`, { post })).stock).toMatchObject(stock);
});

it('takes tools from their comments, in inches too, and keeps those as text', () => {
  const header = '(T01 - CNMG432: "ROUGH" #1)|(T02 - 1/2 DRILL)|(T03 - CUTOFF WIDTH .125)';
  const cuts = 'T0101|G0 X1.9 Z.1|G1 Z-1.|G0 X9. Z9.|T0202|X0. Z.1|G1 Z-.5|G0 Z9.|T0303|X2.1|Z-1.|G1 X.4|G0 X9.';
  const { units, tools } = parse(draft(`O1|${header}|G20 G99 G97 S800 M3 F.005|${cuts}|M30`));
  expect(units).toBe('inch');
  expect(tools).toMatchObject([
    { code: 'CNMG432', name: 'T01 - CNMG432: "ROUGH" #1' },
    { type: 'drill', diameter: 0.5 },
    { type: 'groove', width: 0.125 },
  ]);
});

it.each(['stub-shaft', 'bushing'])('drafts a set-up that gives the part of %s again, from its bare program', (name) => {
  const job = loadJob(`examples/${name}.yaml`);
  const bare = post(job, { post: 'fanuc' }).program.text.replace(/\(.*\)/g, '');
  const drafted = parse(draft(bare));
  const kinds = (tools) =>
    Object.fromEntries(tools.map(({ number, type, side = 'outside' }) => [number, `${type} ${side}`]));
  expect(kinds(drafted.tools)).toEqual(kinds([...job.cutters.values()].map(({ tool }) => tool)));
  expect(Math.abs(drafted.stock.diameter - job.blank.diameter)).toBeLessThanOrEqual(2);
});

it('refuses a program that cuts nothing', () => {
  expect(refusalOf(() => draft('O1|G21 G0 X50.|M30'))[0].code).toBe('empty-program');
});

it('gives a picture of the part in two commands, and overwrites nothing', () => {
  const folder = scratch({ 'my shaft.nc': SHAFT.replaceAll('|', '\n') });
  const first = turnsync(['init', 'setup.yaml', '--from', 'my shaft.nc', '--material', '42CrMo4'], folder);
  expect(first.stdout).toContain("turnsync simulate setup.yaml --program 'my shaft.nc' --out 'out/my shaft'");
  expect(turnsync(['simulate', 'setup.yaml', '--program', 'my shaft.nc', '--out', 'out'], folder).status).toBe(0);
  expect(existsSync(join(folder, 'out', 'report.html'))).toBe(true);
  expect(turnsync(['init', 'setup.yaml', '--from', 'my shaft.nc'], folder).status).toBe(1);
  expect(parse(readFileSync(join(folder, 'setup.yaml'), 'utf8')).stock.material).toBe('42CrMo4');
});
