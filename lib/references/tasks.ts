/*
 * Each setting is resolved by a generator that yields what it has to wait for: a source's answer or
 * another setting. This has three benefits. All sources are asked before anything waits, a long
 * chain of settings does not overflow the stack, and sync and async loads run the same code.
 */
import type { Problem, Reference } from '../issues/problem';

/** A source's answer that has not arrived yet. */
export interface Awaited {
  /** Asks the source, unless that has been done, and waits for its answer. It never rejects. */
  wait: (signal?: object) => Promise<void>;
  reference: Reference;
  path: string;
}

/** The work of a task. It may be resumed early, so it must check again what it waits for. */
export type Work<Result = void> = Generator<Task | Awaited, Result, void>;

/** Work that pauses for its caller to wait for sources. */
export type Pausing<Result> = Generator<Awaited[], Result, void>;

export interface Task {
  /** The setting's path, or the name of a dotenv variable. */
  path: string;
  /** Absent once the task is done. */
  work?: Work;
  waitsFor?: Task;
  waiters?: Task[];
  /**
   * Whether it can go on without the task that it waits for. In a loop, only this task is stopped.
   */
  mayStopWaiting?: boolean;
  /** Why it has no value. */
  problem?: Problem;
}

/** Thrown when a task cannot find its value. */
export class Unresolved extends Error {
  constructor(readonly problem: Problem) {
    super();
  }
}

/** Marks a value that was not fetched, and is assumed to be valid. It is never reported. */
export const NOT_FETCHED: Problem = { code: 'missing_value', text: '' };

/** `all` stops after this many missing values, since each one costs a stack trace. */
const MAX_MISSING = 100;

/**
 * Like `Promise.all`: starts the work for every item, so that all ask their sources before any
 * waits.
 */
export function* all<Item, Result>(
  items: readonly Item[],
  start: (item: Item) => Work<Result>,
): Work<Result[]> {
  const results: Result[] = [];
  const waiting = new Map<number, Work<Result>>();
  let missing: Unresolved | undefined;
  let missingCount = 0;
  for (const [index, item] of items.entries()) {
    try {
      const work = start(item);
      const step = work.next();
      results.push(step.value as Result);
      if (!step.done) waiting.set(index, work);
    } catch (thrown) {
      // A missing value may be tolerated later, so keep looking for a real mistake in other items.
      if (!(thrown instanceof Unresolved) || thrown.problem.code !== 'missing_value') throw thrown;
      if (!missing || missing.problem === NOT_FETCHED) missing = thrown;
      if (++missingCount > MAX_MISSING) break;
    }
  }
  if (missing) throw missing;
  for (const [index, work] of waiting) results[index] = yield* work;
  return results;
}

const LISTED_STEPS = 20;
const MAX_NESTED_STARTS = 20;

export class Tasks {
  private readonly ready: Task[] = [];
  private readonly blocked = new Set<Task>();
  private readonly fetching = new Map<Task, Awaited>();

  private depth = 0;

  /** Runs a new task at once. If too many starts are nested, queues it to protect the stack. */
  start(task: Task): void {
    // Add it before the tasks that it starts, so that a loop is reported from its first task.
    this.blocked.add(task);
    if (this.depth++ < MAX_NESTED_STARTS) this.advance(task);
    else this.queue(task);
    if (!task.waitsFor) this.blocked.delete(task);
    this.depth--;
  }

  /** Runs a task until it is done or has to wait. */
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

  /** Schedules a task to run later, on an empty stack. */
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

  /**
   * Called when all tasks are blocked, which means that some wait for each other. Finds one such
   * loop, and fails its tasks.
   */
  #breakLoop(): void {
    const trail = new Set<Task>();
    let [task] = this.blocked;
    for (; !trail.has(task!); task = task!.waitsFor) trail.add(task!);
    const loop = [...trail].slice([...trail].indexOf(task!));
    const steps = loop.slice(0, LISTED_STEPS).map(({ path }) => path);
    const end = loop.length > LISTED_STEPS ? '…' : steps[0];
    const text = `its \${…} leads to a loop: ${steps.join(' → ')} → ${end}`;
    const problem: Problem = {
      code: 'invalid_interpolation',
      text,
      fix: 'give one of them a value',
    };
    const optional = loop.find(({ mayStopWaiting }) => mayStopWaiting);
    const ended = optional ? [optional] : loop;
    for (const member of ended) {
      member.waitsFor = undefined;
      this.blocked.delete(member);
    }
    for (const member of ended) this.advance(member, new Unresolved(problem));
  }
}
