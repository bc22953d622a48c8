// The same core as the command's, off the page's thread.
import './no-eval.ts';
import type { Source } from '../../core/text.ts';
import { METRIC } from '../../core/wording.ts';
import { draftJob } from '../../draft/part/draft.ts';
import { choicesFrom, finishFrom, type TypedChoice } from '../../draft/part/wishes.ts';
import { type Job, parseJob } from '../../job/job.ts';
import { during } from '../../motion/timeline.ts';
import { compareProfiles } from '../../pipeline/compare.ts';
import { type ListedOption, listOptions } from '../../pipeline/option-list.ts';
import { type Outcome, outcomeOf } from '../../pipeline/outcome.ts';
import { run, simulate } from '../../pipeline/pipeline.ts';
import { changesFor, type MapAxis, processMap } from '../../pipeline/process-map.ts';
import { type Options, resultOf } from '../../pipeline/result.ts';
import { sideBySide } from '../../pipeline/side-by-side.ts';
import { outputFiles } from '../../report/files.ts';
import { plotChart } from '../../report/plot.ts';
import { partMesh, trianglesOf } from '../../simulate/part-mesh.ts';
import { Workpiece } from '../../stock/workpiece.ts';
import { type Access, droppedCad, withFiles } from './job-files.ts';
import { diagnosticsOf } from './server.ts';
import { viewOf } from './view.ts';

export type Settings = NonNullable<Options['settings']>;

export interface Inputs {
  job: Source;
  post?: string;
  settings?: Settings;
  /** A program in place of the job's own. */
  program?: Source;
}

/** A dropped drawing, the shop of the job that was open, and what the user has typed. */
export interface DraftInputs {
  file: string;
  bytes: Uint8Array;
  machine: string;
  toolList?: string;
  typed: Partial<Record<TypedChoice | 'material' | 'finish', string>>;
  reverse?: boolean;
}

export interface Message extends Access {
  id: number;
  task: keyof Tasks;
  input: unknown;
}

const scope = self as unknown as {
  onmessage: (event: MessageEvent<Message>) => void;
  postMessage(message: object): void;
};
let context: Message;
let last: Outcome | undefined;
let replay: { workpiece: Workpiece; time: number } | undefined;

function jobOf(source: Source): Promise<Job> {
  return withFiles(context, (files) => parseJob(source, files));
}

function onProgress(stage: string, share: number): void {
  scope.postMessage({ progress: `${stage} ${Math.round(100 * share)} %` });
}

/** As the profile has them. None if it lacks that control, which the dry run reports. */
function optionsOn({ machine }: Job, post?: string): ListedOption[] {
  return post === undefined || post in machine.controls ? listOptions(machine, { post }) : [];
}

const tasks = {
  async simulate({ job: source, post, settings, program, whole }: Inputs & { whole: boolean }) {
    last = replay = undefined;
    try {
      const job = await jobOf(source);
      const options = { post, settings, onProgress, level: whole ? ('all' as const) : ('profile' as const) };
      last = whole && !program ? run(job, options) : simulate(job, { ...options, program });
      return { ...viewOf({ job, ...last }, whole), options: optionsOn(job, post) };
    } catch (thrown) {
      return viewOf(outcomeOf({ result: resultOf(diagnosticsOf(thrown)) }), whole);
    }
  },

  async draft({ file, bytes, name, machine, toolList, typed, reverse }: DraftInputs & { name: string }) {
    const wishes = {
      names: { job: name, machine, material: typed.material, toolList },
      choices: { ...choicesFrom(typed), reverse },
      finishes: typed.finish?.split(/[\s;]+/).map(finishFrom),
      setting: (key: string, value: string | number) => `"${value}" as the draft's ${key}`,
    };
    const cad = await droppedCad(context.token, bytes, file);
    return withFiles(context, (files) => draftJob(cad, { ...wishes, file: name, files }));
  },

  /** The part as it is at a time of the last dry run. */
  partAt(time: number) {
    const { job, dryRun } = last ?? {};
    if (!job || !dryRun) return undefined;
    const finished = dryRun.cuts.every(({ start, duration }) => start + duration <= time);
    if (!replay || time < replay.time) replay = { workpiece: new Workpiece(job.blank), time: 0 };
    if (!finished) {
      for (const cut of during(dryRun.cuts, replay.time, time)) replay.workpiece.remove(cut.cutter, cut);
      replay.time = time;
    }
    const mesh = partMesh(finished ? dryRun.section : replay.workpiece.section, during(dryRun.cuts, 0, time));
    return { points: mesh.points, triangles: Uint32Array.from(trianglesOf(mesh)) };
  },

  file: (name: string) => (last ? outputFiles(last) : []).find((file) => file.name === name)?.contents(),

  compare({ bytes, file, operation }: { bytes: Uint8Array; file: string; operation: number }) {
    const { chart, ...found } = compareProfiles(last?.dryRun?.measurements[operation], bytes, file);
    return {
      ...found,
      picture: {
        title: chart.title,
        svg: plotChart(chart, last?.job?.say ?? METRIC, { width: 720, height: 230 }).text,
      },
    };
  },

  async map({ job: source, post, settings, operation, x, y }: Inputs & { operation: number; x: MapAxis; y: MapAxis }) {
    const job = await jobOf(source);
    return processMap(job, operation, x, y, { post, settings, onProgress }).map((point) => ({
      ...point,
      changes: [
        ...changesFor(job, operation, x.parameter, point.x),
        ...changesFor(job, operation, y.parameter, point.y),
      ],
    }));
  },

  sideBySide: async ({ job, post, settings, operation }: Inputs & { operation: number }) =>
    sideBySide(await jobOf(job), operation, { post, settings, onProgress }),
};

export type Tasks = typeof tasks;

let queue = Promise.resolve();
scope.onmessage = ({ data }) => {
  queue = queue.then(async () => {
    context = data;
    try {
      scope.postMessage({ id: data.id, value: await (tasks[data.task] as (input: unknown) => unknown)(data.input) });
    } catch (thrown) {
      scope.postMessage({ id: data.id, refused: diagnosticsOf(thrown) });
    }
  });
};
