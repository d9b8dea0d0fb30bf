/*
 * Each node is worked out by a generator that yields what it has to wait for: a source's answer or
 * another node. So all sources are asked before any wait, a chain of any length takes no stack, and
 * sync and async loads run the same code.
 */
import type { Problem, Reference } from '../issues/problem';

/** A source's answer that has yet to come. */
export interface Awaited {
  /** Asks for it, if that is still to be done, with the load's signal. It never rejects. */
  wait: (signal?: object) => Promise<void>;
  reference: Reference;
  path: string;
}

/** It may be resumed early, so it checks again whatever it waits for. */
export type Work<Result = void> = Generator<Task | Awaited, Result, void>;

/** Work that pauses for its caller to wait for sources. */
export type Pausing<Result> = Generator<Awaited[], Result, void>;

export interface Task {
  /** The setting's path, or the name of a dotenv variable. */
  path: string;
  /** Absent once it is done. */
  work?: Work;
  waitsFor?: Task;
  waiters?: Task[];
  /** Whether it can do without the task that it waits for. In a loop, only its wait is then ended. */
  mayStopWaiting?: boolean;
  /** Why it has no value. */
  problem?: Problem;
}

/** Ends a task's search for its value. */
export class Unresolved extends Error {
  constructor(readonly problem: Problem) {
    super();
  }
}

/** The problem of a value that was not fetched, and is taken as good. It is never reported. */
export const NOT_FETCHED: Problem = { code: 'missing_value', text: '' };

/** Each costs a stack trace. */
const MOST_LACKS = 100;

/** Runs work for each item side by side, so that all have asked their sources before any waits. */
export function* all<Item, Result>(
  items: readonly Item[],
  start: (item: Item) => Work<Result>,
): Work<Result[]> {
  const results: Result[] = [];
  const waiting = new Map<number, Work<Result>>();
  let lacking: Unresolved | undefined;
  let lacks = 0;
  for (const [index, item] of items.entries()) {
    try {
      const work = start(item);
      const step = work.next();
      results.push(step.value as Result);
      if (!step.done) waiting.set(index, work);
    } catch (thrown) {
      // What is missing or not fetched may be excused, while a mistake that follows it is not.
      if (!(thrown instanceof Unresolved) || thrown.problem.code !== 'missing_value') throw thrown;
      if (!lacking || lacking.problem === NOT_FETCHED) lacking = thrown;
      if (++lacks > MOST_LACKS) break;
    }
  }
  if (lacking) throw lacking;
  for (const [index, work] of waiting) results[index] = yield* work;
  return results;
}

const LISTED_STEPS = 20;
const DEEPEST_START = 20;

export class Tasks {
  private readonly ready: Task[] = [];
  private readonly blocked = new Set<Task>();
  private readonly fetching = new Map<Task, Awaited>();

  private depth = 0;

  /** Runs a new task at once, unless a chain of them has already taken its share of the stack. */
  start(task: Task): void {
    // It takes its place before any that it starts, so that a loop is told from its beginning.
    this.blocked.add(task);
    if (this.depth++ < DEEPEST_START) this.advance(task);
    else this.queue(task);
    if (!task.waitsFor) this.blocked.delete(task);
    this.depth--;
  }

  /** Runs a task as far as it goes. */
  advance(task: Task, thrown?: Unresolved): void {
    const step = thrown ? task.work!.throw(thrown) : task.work!.next();
    if (step.done) {
      task.waiters?.forEach((waiter) => waiter.waitsFor === task && this.queue(waiter));
      task.work = task.waiters = undefined;
    } else if ('wait' in step.value) this.fetching.set(task, step.value);
    else {
      task.waitsFor = step.value;
      (step.value.waiters ??= []).push(task);
      this.blocked.add(task);
    }
  }

  /** Has a task run later, from an empty stack. */
  queue(task: Task): void {
    task.waitsFor = undefined;
    this.blocked.delete(task);
    this.ready.push(task);
  }

  *finish(): Pausing<void> {
    for (;;) {
      for (const task of this.ready) this.advance(task);
      this.ready.length = 0;
      if (this.fetching.size > 0) {
        yield [...this.fetching.values()];
        for (const task of this.fetching.keys()) this.queue(task);
        this.fetching.clear();
      } else if (this.blocked.size > 0) this.#breakLoop();
      else return;
    }
  }

  /** When nothing can run, what any task waits for leads to a loop. Each task in that one fails. */
  #breakLoop(): void {
    const trail = new Set<Task>();
    let [task] = this.blocked;
    for (; !trail.has(task!); task = task!.waitsFor) trail.add(task!);
    const loop = [...trail].slice([...trail].indexOf(task!));
    const steps = loop.slice(0, LISTED_STEPS).map(({ path }) => path);
    const text = `its \${…} leads to a loop: ${steps.join(' → ')} → ${loop.length > LISTED_STEPS ? '…' : steps[0]}`;
    const problem: Problem = {
      code: 'invalid_interpolation',
      text,
      fix: 'give one of them a value',
    };
    const yielding = loop.find(({ mayStopWaiting }) => mayStopWaiting);
    const ended = yielding ? [yielding] : loop;
    for (const member of ended) {
      member.waitsFor = undefined;
      this.blocked.delete(member);
    }
    for (const member of ended) this.advance(member, new Unresolved(problem));
  }
}
