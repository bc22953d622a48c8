// A job's stock and tools, drafted from a program, so that it can be dry-run.
import { type Diagnostic, refuse } from '../../core/diagnostic.ts';
import { extent, groupsOf } from '../../core/numeric.ts';
import { plainLines, type Source } from '../../core/text.ts';
import { INCH, type Units } from '../../core/units.ts';
import { interpret } from '../../interpret/index.ts';
import { NO_FILES, parseJob } from '../../job/job.ts';
import type { Machine } from '../../machine/profile.ts';
import type { Move } from '../../motion/moves.ts';
import { type Contact, isGuess } from '../../simulate/contact.ts';
import { RigidStock } from '../../simulate/rigid-stock.ts';
import { controlForReading } from '../../pipeline/control.ts';
import { mountedFor, withToolCall } from '../../pipeline/mounting.ts';
import type { Options } from '../../pipeline/result.ts';
import { type StatedBlank, statedBlank } from './blank-words.ts';
import { type Entry, entry, guess, length, linesOf } from './entries.ts';
import { type Faces, facesOf, holeFor, jawsOf, likelyDiameters } from './stock.ts';
import { type WorkingTool, workingTool } from './tool-kinds.ts';
import { leadOf, type Neighbours, tapSizeOf, toolEntries } from './tools.ts';
import { type Travel, travelsOf } from './travels.ts';

export interface DraftOptions extends Options {
  machine: Machine;
  /** How the job is to name them. */
  names: { job: string; machine: string; material?: string };
}

interface Survey {
  moves: Move[];
  tools: WorkingTool[];
  faces: Faces;
  stated: StatedBlank;
  units: Units;
  noseRadius?: number;
}

const USUAL_MATERIAL = 'C45';
const FROM_PROGRAM = 'as the program states it';
/** A shallower hole, in mm, is a centre, made with a drill of this size. */
const CENTRE = { depth: 6, drill: 3 };
const USUAL_DRILL = 10;
/** What a bar of the wrong size causes. */
const BY_THE_BAR: Contact['kind'][] = ['rapid', 'stock'];
/** A bar that is too large is met early. */
const MOVES_TRIED = 1500;

function survey(program: Source, options: DraftOptions): Survey {
  const { machine, subprograms } = options;
  const { control } = controlForReading(program, machine, options);
  const moves: Move[] = [];
  const read = interpret(program.text, {
    machine,
    control,
    file: program.file,
    subprograms,
    emit: (move) => moves.push(move),
  });
  const travels = travelsOf(moves, machine);
  requireCuts(travels, read.diagnostics, program.file);
  const faces = facesOf(travels);
  const tools = groupsOf(travels, ({ tool }) => String(tool))
    .filter((own) => own[0].tool > 0 || own.some(({ isFeed }) => isFeed))
    .map((own) => workingTool(read.describeTool(own[0].tool), own, faces.finished));
  // A cut before the first tool call is a fault of the program, unless it calls none.
  const called = tools.length > 1 ? tools.filter(({ number }) => number > 0) : tools;
  const stated = statedBlank(program.text, read.scale);
  return {
    moves,
    tools: called,
    faces,
    stated,
    units: read.scale === INCH ? 'inch' : 'mm',
    noseRadius: control.noseRadius,
  };
}

function requireCuts(travels: Travel[], diagnostics: Diagnostic[], file?: string): void {
  const feeds = travels.filter(({ isFeed }) => isFeed);
  const cause = diagnostics.find(({ severity }) => severity === 'error');
  if (feeds.length === 0 && cause) refuse(cause.code, cause.message, cause.remedy ?? '', { file, line: cause.line });
  if (feeds.length === 0)
    refuse(
      'empty-program',
      'The program makes no cut that a set-up could be drafted from.',
      'Check that it is the right file.',
      { file },
    );
  if (feeds.filter(({ from, to }) => from.x + to.x < 0).length > feeds.length / 2)
    refuse(
      'bad-option',
      'The program cuts at negative X.',
      'If its tools stand in front of the work, add --set toolPost=front.',
      { file },
    );
}

function holeOf(drill: WorkingTool, { tools, faces }: Survey, diameter: number): Neighbours['hole'] {
  const later = tools.slice(tools.indexOf(drill) + 1).filter(({ driven }) => !driven);
  const depth = faces.finished - extent(drill.travels.map(({ to }) => to.z)).min;
  if (depth < CENTRE.depth) return { diameter: CENTRE.drill, reason: 'a centre drill, for so shallow a hole' };
  const [bored, tap] = [holeFor(later, faces.finished), later.find(({ kind }) => kind === 'tap')];
  if (bored) return { diameter: bored, reason: 'what the next cut inside needs' };
  if (tap) return { diameter: tapSizeOf(tap).diameter - leadOf(tap), reason: 'what the tap needs' };
  return { diameter: Math.min(USUAL_DRILL, diameter / 3), reason: 'the program does not tell' };
}

function stockEntries(
  { tools, faces, stated, units }: Survey,
  bar: { diameter: number; face: number },
  material?: string,
): Entry[] {
  const firstInside = tools.find(({ side, driven }) => side === 'inside' && !driven);
  const bore = stated.bore ?? (firstInside?.kind === 'drill' ? undefined : holeFor(tools, faces.finished));
  const source = (said: unknown, reason: string): string => (said === undefined ? guess(reason) : FROM_PROGRAM);
  return [
    ...length(
      'diameter',
      bar.diameter,
      bar.diameter === stated.diameter ? FROM_PROGRAM : guess('one cut over the largest that is turned'),
    ),
    ...length(
      'bore',
      bore && bore < bar.diameter ? bore : undefined,
      source(stated.bore, 'what the first cut inside needs'),
    ),
    ...length('face', bar.face || undefined, source(stated.face, 'from the first cuts')),
    ...length(
      'length',
      -jawsOf(tools, faces.finished, units),
      guess('from Z0 to the jaws, which are put clear of the cuts'),
    ),
    ...entry(
      'material',
      material ?? stated.material ?? USUAL_MATERIAL,
      material ? undefined : source(stated.material, 'it decides only forces and finish'),
    ),
  ];
}

function yamlOf(found: Survey, bar: { diameter: number; face: number }, { names }: DraftOptions): string {
  const { tools, units, noseRadius } = found;
  const head = [
    ...entry('version', 1),
    ...entry('name', names.job),
    ...entry('machine', names.machine),
    ...entry('units', units),
  ];
  const listed = tools.flatMap((tool) =>
    linesOf(toolEntries(tool, { noseRadius, hole: holeOf(tool, found, bar.diameter) }), units).map(
      (line, i) => `  ${i === 0 ? '-' : ' '} ${line}`,
    ),
  );
  return [
    '# A set-up drafted from a program. Each "guess" was chosen to suit that program, so it proves nothing:',
    '# put the real bar, jaws and tools in its place before you trust a verdict.',
    ...linesOf(head, units),
    'stock:',
    ...linesOf(stockEntries(found, bar, names.material), units).map((line) => `  ${line}`),
    'tools:',
    ...listed,
    '',
  ].join('\n');
}

/** The job's YAML. Of the bars that the cuts allow, it takes the largest that the program's rapids stay clear of. */
export function draftSetup(source: Source, options: DraftOptions): string {
  const program = { ...source, text: plainLines(source.text) };
  const found = survey(program, options);
  const { tools, faces, stated, units } = found;
  const likely = likelyDiameters(tools, faces.finished, units);
  const isPlausible =
    stated.diameter !== undefined && stated.diameter > likely[likely.length - 1] / 2 && stated.diameter < 4 * likely[0];
  const diameters = isPlausible ? [stated.diameter ?? 0] : likely;
  const fronts = stated.face === undefined ? faces.raw : [stated.face];
  const bars = diameters.flatMap((diameter) => fronts.map((face) => ({ diameter, face })));
  let best = { text: '', crashes: Infinity };
  for (const bar of bars) {
    const crashes =
      bars.length === 1
        ? 0
        : crashesIn(
            yamlOf(found, bar, { ...options, names: { ...options.names, material: USUAL_MATERIAL } }),
            found.moves,
            options.machine,
          );
    if (crashes < best.crashes) best = { text: yamlOf(found, bar, options), crashes };
    if (crashes === 0) break;
  }
  return best.text;
}

/** The compensation of the first reading stands, which is near enough to choose a bar. */
function crashesIn(text: string, all: readonly Move[], machine: Machine): number {
  const job = parseJob({ text, file: 'the draft' }, { ...NO_FILES, machine: () => machine });
  const moves = withToolCall(all.slice(0, MOVES_TRIED), job);
  const stock = new RigidStock({ ...job, cutters: mountedFor(moves, job) }, machine);
  for (const move of moves) stock.follow(move);
  return stock.takeContacts().filter((contact) => BY_THE_BAR.includes(contact.kind) && !isGuess(contact)).length;
}
