// Undo and redo, as values.

export interface History<State> {
  past: State[];
  present: State;
  future: State[];
  /** Where and when the last edit was typed. */
  typing?: Typing;
}

interface Typing {
  place: string;
  /** In ms. */
  time: number;
}

/** Keys that follow each other in one place within this time, in ms, are undone together. */
const ONE_BREATH = 1500;
const MOST_STEPS = 500;

export function historyOf<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

export function edited<State>(history: History<State>, present: State, typing?: Typing): History<State> {
  const last = history.typing;
  const goesOn = typing && last && typing.place === last.place && typing.time - last.time < ONE_BREATH;
  const past = goesOn ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  return { past, present, future: [], typing };
}

export function undone<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
