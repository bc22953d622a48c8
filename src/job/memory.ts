// Lets an edited job go on from the last operation that has not changed, so that the earlier ones are not cut again.
import type { Setup } from '../setup/setup.ts';
import type { Job } from './job.ts';

interface Checkpoint<State, Output> {
  inputs: string;
  output: Output;
  /** As the step has left it. */
  state: State;
}

/** Each holds a copy of the stock, which is a megabyte or so. */
const MOST_CHECKPOINTS = 50;

function keyOf(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) => {
    if (each instanceof Map || each instanceof Set) return [...each] as unknown[];
    return typeof each === 'number' && !Number.isFinite(each) ? String(each) : each;
  });
}

export class Memory {
  private known?: { key: string; setup: Setup & Pick<Job, 'machine'> };
  private readonly tracks = new Map<string, Checkpoint<unknown, unknown>[]>();

  /** The job, with what is remembered. Another set-up or machine makes all of that void. */
  attachedTo(job: Job): Job {
    const { blank, material, holding, cutters, part, say, machine } = job;
    const setup = { blank, material, holding, cutters, part, say, machine };
    const key = keyOf(setup);
    if (key !== this.known?.key) {
      this.known = { key, setup };
      this.tracks.clear();
    }
    // A remembered cut knows its cutter by identity.
    return { ...job, ...this.known.setup, memory: this };
  }

  /** The checkpoints of one kind of work. */
  track<State, Output>(name: string): Checkpoint<State, Output>[] {
    const track = this.tracks.get(name) ?? [];
    this.tracks.set(name, track);
    return track as Checkpoint<State, Output>[];
  }
}

/** Steps that each change a state. With a track, a step is spared if its inputs and all earlier ones are as last time. */
export class Resumable<State, Output> {
  private done = 0;
  private spared?: State;

  constructor(
    private current: State,
    private readonly clone: (state: State) => State,
    private readonly track?: Checkpoint<State, Output>[],
  ) {}

  /** After the steps so far. */
  get state(): State {
    if (this.spared) this.current = this.clone(this.spared);
    this.spared = undefined;
    return this.current;
  }

  /** `inputs` must hold all that `work` reads, besides the state and the set-up. */
  step(inputs: unknown, work: (state: State) => Output): Output {
    const { track } = this;
    const index = this.done++;
    if (!track || index >= MOST_CHECKPOINTS) return work(this.state);
    const key = keyOf(inputs);
    if (track.at(index)?.inputs === key) {
      this.spared = track[index].state;
      return track[index].output;
    }
    track.length = index;
    const output = work(this.state);
    track.push({ inputs: key, output, state: this.clone(this.current) });
    return output;
  }
}
