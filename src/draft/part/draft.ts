// A whole job from a drawing.
import { refuse } from '../../core/diagnostic.ts';
import { round, type Units } from '../../core/units.ts';
import { Wording } from '../../core/wording.ts';
import type { Choices } from '../../drawing/choices.ts';
import { type Drawing, drawingOf, endForEnd, findingsOf, sizeInWords } from '../../drawing/drawing.ts';
import { boxOfSpans } from '../../drawing/network.ts';
import type { Request } from '../../drawing/reading.ts';
import { materialOf } from '../../forces/material-file.ts';
import type { Cad } from '../../formats/cad.ts';
import { isFace } from '../../geometry/pieces.ts';
import type { JobFiles } from '../../job/job.ts';
import { readToolList } from '../../job/tool-list.ts';
import { controlForWriting } from '../../pipeline/control.ts';
import type { Options, Result } from '../../pipeline/result.ts';
import { withFinishes } from './fastest.ts';
import { type Holding, holdingOf, type Shop, USUAL_MATERIAL } from './job.ts';
import { improved } from './trial.ts';
import type { WantedFinish } from './wishes.ts';

export interface PartDraftOptions extends Pick<Options, 'post' | 'settings'> {
  /** The job's own file, and how it reaches what it names. */
  file: string;
  files: JobFiles;
  names: Shop['names'];
  choices?: Choices;
  setting: Request['setting'];
  finishes?: WantedFinish[];
}

export interface PartDraft {
  text: string;
  /** Of its dry run, with what was read. */
  result: Result;
}

export function draftJob(cad: Cad, options: PartDraftOptions): PartDraft {
  const drawing = readInOwnUnits(cad, options);
  const shop = shopFor(options, new Wording(drawing.units));
  requireRoom(drawing, shop, options.setting);
  // Turning it round also puts its free face at Z0, whatever Z the file has.
  const turnedRound = endForEnd(drawing);
  const [better, worse] = [endForEnd(turnedRound), turnedRound].map((end) => holdingOf(end, shop)).sort(byWorkLeft);
  const draftOf = (holding: Holding): PartDraft => {
    const { text, result } = withFinishes(improved(holding, shop), holding, shop, options.finishes ?? []);
    return { text, result: withReading(result, holding.drawing, shop.say) };
  };
  const isReversed = options.choices?.reverse === true;
  const first = draftOf(better);
  if (first.result.ok && !isReversed) return first;
  const second = draftOf(worse);
  const isSecondBetter = second.result.ok && !first.result.ok;
  return isSecondBetter === isReversed ? first : second;
}

/** Its messages are in the drawing's own units, which only reading it tells. */
function readInOwnUnits(cad: Cad, { choices, setting }: PartDraftOptions): Drawing {
  const read = (units: Units): Drawing =>
    drawingOf(cad, { choices: { ...choices, reverse: false }, say: new Wording(units), setting });
  const metric = read('mm');
  return metric.units === 'mm' ? metric : read(metric.units);
}

function shopFor({ file, files, names, post, settings }: PartDraftOptions, say: Wording): Shop {
  const machine = files.machine(names.machine);
  const read: JobFiles['read'] = (path) => files.read(path);
  return {
    machine,
    control: controlForWriting(machine, { post, settings }).control,
    material: materialOf(names.material ?? USUAL_MATERIAL, read),
    tools: names.toolList ? readToolList(names.toolList, read).map(({ tool }) => tool) : [],
    say,
    names,
    trial: { file, files: { ...files, machine: () => machine }, options: { post, settings } },
  };
}

function requireRoom(drawing: Drawing, { machine, say }: Shop, setting: Request['setting']): void {
  const { z, x } = boxOfSpans(drawing.outline);
  const place = { file: drawing.file };
  if (drawing.outside.every(isFace))
    refuse('bad-drawing', 'The outline has no length along its axis.', 'Check the drawing.', place);
  if (x.max <= machine.chuckDiameter && z.max - z.min <= machine.axes.z.max) return;
  const message = `The part is too large for ${machine.name}: ${sizeInWords(drawing, say)}. ${drawing.how[0]}`;
  refuse(
    'over-travel',
    message,
    `Use a larger machine. If that size is wrong, state the units, as in ${setting('units', 'mm')}.`,
    place,
  );
}

/** Least left for later; then fewest steps down towards the chuck. A tie keeps the order, and so the end as drawn. */
function byWorkLeft(a: Holding, b: Holding): number {
  const descent = ({ part }: Holding): number =>
    round(part.outside.reduce((total, { from, to }) => total + Math.max(0, from.x - to.x), 0));
  return a.todo.length - b.todo.length || round(a.part.leftVolume - b.part.leftVolume) || descent(a) - descent(b);
}

function withReading(result: Result, drawing: Drawing, say: Wording): Result {
  // Its doubts are in the job's "todo" already.
  const [read] = findingsOf(drawing, say);
  return { ...result, diagnostics: [...result.diagnostics, read] };
}
