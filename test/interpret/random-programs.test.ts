import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadMachine, simulate } from '../../src/index.ts';
import { draftSetup } from '../../src/draft/program/setup.ts';
import { expectFinite, jobOf, read, runs, shopJob, START } from '../helpers.ts';

const DIALECTS = ['fanuc', 'haas', 'sinumerik', 'linuxcnc', 'grbl'];

const number = fc.oneof(
  fc.integer({ min: -60, max: 60 }).map((value) => `${value}.`),
  fc.constantFrom('0', '1', '2', '10', '.001', '-0.5', '99999999', '1000'),
);

const code = fc.constantFrom(
  ...'G0 G1 G1 G1 G2 G3 G4 G7 G17 G18 G19 G20 G21 G28 G32 G33 G40 G41 G42 G42.1 G50 G51.2 G52 G53 G55 G65 G70 G71 G72 G73 G74 G75 G76 G90 G91 G92 G93 G94 G95 G96 G97 G98 G99 G7.1 G12.1 G13.1 G112 G113 G80 G81 G82 G83 G84 G85 G87 G88 G95 G195 G241 G243 G500 G971 G1901 M13 M77 M133 M3 M4 M5 M6 M30 M97 M98 M99 T0101 T1 N1 N2 N10 P1 P10 Q1 Q2'.split(
    ' ',
  ),
);

const fragment = fc.constantFrom(
  ...[
    '#1=',
    '#<a>=',
    '[',
    ']',
    '(',
    ')',
    '#1',
    '+',
    '*',
    '/',
    '=',
    ',',
    ',C1.',
    ',R2.',
    ',A90.',
    '$1',
    '%',
    ';',
    '"',
    'O1',
    'o1 sub',
    'o1 endsub',
    'o1 call',
    'o2 while [1]',
    'o2 endwhile',
    'o3 if [0]',
    'o3 else',
    'GOTO 1',
    'WHILE [1] DO1',
    'END1',
    'IF',
    'SQRT',
    'R1=',
    'CR=',
    'RND=',
    'ANG=',
    'IC(',
    'COUPDEF(S2,S1,2,1)',
    'COUPON(S2,S1)',
    'FGROUP(X,C)',
    'REPEAT',
    'AA:',
    'FOR R1=1 TO 3',
    'ENDFOR',
    'DEF REAL',
    'DIAMON',
    'LIMS=',
    'S2=',
    'M2=',
    'DEFINE AA AS',
    'DEFINE G1 AS G1 G1',
    'FB=',
    'MCALL',
    'TRANSMIT',
    'TRACYL(',
    'TRAFOOF',
    'CALL "AA"',
    'M98 <AA>',
    'o<aa> call',
    'PROC AA(REAL BB)',
    'T="AA"',
    'GOTOS',
    '(T1 R0.8 D',
  ],
);

const word = fc.tuple(fc.constantFrom(...'XXZZUWIKRFSCADEHLPQY'), number).map((parts) => parts.join(''));

const line = (...parts) => fc.array(fc.oneof(...parts), { maxLength: 6 }).map((words) => words.join(' '));

/** Every subprogram is the same text again. */
const calling = (lines) => ({ names: ['O1', 'AA', 'AA.SPF', 'aa.ngc'], read: () => ({ text: lines.join('\n') }) });

const BASES = [
  'CYCLE81(5,0,1,-10,,0.5)',
  'CYCLE83(5,0,1,-30,,-5,,2,0,0,1,0,3,1,1,0,0)',
  'CYCLE84(2,0,1,-10,,0,3,8,1.25,0,500,500,0,1,0,1,2)',
  'CYCLE85(5,0,1,-10,,0,0.1,0.3)',
  'CYCLE93(50,-20,8,5,0,20,10,1,-1,1,-1,0.2,0.2,2,0,15,1)',
  'CYCLE930(50,-20,8,,5,,0,0,0,1,1,1,1,0.2,2,1,10530,,1,30,0.1,1,0.2,0.1,2,1000110)',
  'CYCLE95("AA:BB",2,0.1,0.3,0.2,0.25,0.1,0.1,9,0,0,1)',
  'CYCLE951(50,0,30,-20,30,-20,1,2,0.2,0.1,11,2,3,1,1,0.2,1,2,1010000)',
  'CYCLE97(2,,0,-20,20,20,4,1,1.3,0.1,30,0,3,1,1,1,1)',
  'CYCLE99(0,20,-20,20,4,0,1.2,0,-30,0,4,1,2,300103,1,2,0,0,0,0,0,0,0,1)',
];

/** A sound call with a few of its arguments changed. */
const cycleCall = fc
  .tuple(fc.constantFrom(...BASES), fc.array(fc.tuple(fc.nat(), fc.oneof(number, fc.constant(''))), { maxLength: 3 }))
  .map(([call, changes]) => {
    const [name, ...values] = call.slice(0, -1).split(/[(,]/);
    for (const [place, value] of changes) values[place % values.length] = value;
    return `G17 G0 X0 Z5|${name}(${values})|M30|AA: G1 X20 Z0|Z-10 RND=2|X30|X26 Z-20|BB: X50`;
  });

it("no argument makes one of Sinumerik's cycles throw", () => {
  fc.assert(
    fc.property(cycleCall, (text) =>
      expectFinite(read('sinumerik', `${START.sinumerik}${text}`, { moves: false, settings: { noseRadius: 0.8 } })),
    ),
    runs(600),
  );
});

it('no path on a face or a cylinder makes an interpreter throw', () => {
  const starts = fc.constantFrom(
    ['fanuc', 'G12.1'],
    ['fanuc', 'G7.1 C20.'],
    ['haas', 'G112'],
    ['sinumerik', 'G17 TRANSMIT'],
    ['sinumerik', 'G19 TRACYL(40)'],
  );
  const step = fc.tuple(
    fc.constantFrom('G0', 'G1', 'G1 G41', 'G40', 'G2', 'G3'),
    number,
    fc.constantFrom('Y', 'C', 'Z'),
    number,
    fc.constantFrom('', 'I5.', 'R30.'),
  );
  fc.assert(
    fc.property(starts, fc.array(step, { maxLength: 6 }), ([dialect, start], steps) => {
      const path = steps.map(([code, x, axis, value, arc]) => `${code} X${x} ${axis}${value} ${arc}`).join('|');
      const text = `${START[dialect]}M5|${dialect === 'sinumerik' ? 'G94' : 'G98'} F100.|${start}|${path}`;
      expectFinite(read(dialect, text, { moves: false, settings: { noseRadius: 3 } }));
    }),
    runs(150),
  );
});

it('any program gives a draft that opens, or a refusal', () => {
  const machine = loadMachine('turn-mill');
  const small = fc.integer({ min: -30, max: 60 }).map((value) => `${value}.`);
  const move = fc.tuple(
    fc.constantFrom('G0', 'G1', 'G1', 'G32', 'G83', 'G84', 'T0202', 'M5', 'M13 S900', 'M4'),
    fc.constantFrom('X', 'Z', 'Z-'),
    small,
  );
  fc.assert(
    fc.property(fc.array(move, { maxLength: 12 }), (moves) => {
      const text =
        `${START.fanuc}${moves.map(([code, axis, value]) => `${code} ${axis}${value}`.replace('--', '-')).join('|')}`.replaceAll(
          '|',
          '\n',
        );
      try {
        expect(
          jobOf(draftSetup({ text }, { machine, post: 'fanuc', names: { job: 'A', machine: 'turn-mill' } })).cutters
            .size,
        ).toBeGreaterThan(0);
      } catch (thrown) {
        if (!thrown.diagnostics || thrown.diagnostics[0].file !== undefined) throw thrown;
      }
    }),
    runs(100),
  );
});

it('no text makes an interpreter throw', () => {
  const lines = fc.array(line(code, word, word, fragment, number, fc.string({ maxLength: 4, unit: 'binary' })), {
    maxLength: 25,
  });
  fc.assert(
    fc.property(fc.constantFrom(...DIALECTS), lines, (dialect, text) =>
      expectFinite(read(dialect, `S500 M3 F0.2|${text.join('|')}`, { moves: false, subprograms: calling(text) })),
    ),
    runs(1500),
  );
});

it('no program makes a dry run throw', () => {
  const job = shopJob();
  fc.assert(
    fc.property(fc.constantFrom(...DIALECTS), fc.array(line(code, word, word), { maxLength: 12 }), (dialect, lines) => {
      const text = `T1 M6\nG18 S500 M3 G1 F0.3\n${lines.join('\n')}`;
      expectFinite(simulate(job, { post: dialect, program: { text }, level: 'profile' }).result);
    }),
    runs(60),
  );
});
