const MAX_STEPS = 200;

export interface History<State> {
  past: readonly State[];
  present: State;
  future: readonly State[];
  /** What the last change was about. Further changes on the same topic join its undo step. */
  topic?: string;
}

export function startHistory<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

/** Typing a word into one field is one step to undo, not one step per letter: give it a `topic`. */
export function record<State>(
  history: History<State>,
  next: State,
  topic?: string,
): History<State> {
  if (next === history.present) return history;
  const continues = topic !== undefined && topic === history.topic;
  const past = continues ? history.past : [...history.past, history.present].slice(-MAX_STEPS);
  return { past, present: next, future: [], topic };
}

export function undo<State>(history: History<State>): History<State> {
  const present = history.past.at(-1);
  if (present === undefined) return history;
  return { past: history.past.slice(0, -1), present, future: [history.present, ...history.future] };
}

export function redo<State>(history: History<State>): History<State> {
  const [present, ...future] = history.future;
  if (present === undefined) return history;
  return { past: [...history.past, history.present], present, future };
}
