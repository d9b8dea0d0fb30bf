/* Replaces what stands for a value by that value: references, and `${…}`. They share one fetch. */
import { MAX_INPUT_BYTES, MAX_REFERENCE_BYTES } from '../data/limits';
import { holds, mapScalars, OutsideText, textOf, type Mapping } from '../data/value';
import { MASK } from '../issues/issue';
import type { PlainProblem, Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { describeReference } from '../issues/wording';
import { declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { follow } from '../structure/paths';
import type { Variables } from '../variables/lookup';
import { asReference, FileReference } from './reference';
import type { Fetcher } from './sources';
import { NOT_FETCHED, Unresolved, type Task, type Tasks, type Work } from './tasks';
import { parseTemplate, templateIn, type Part, type Placeholder } from './template';

/** The settings that `${/path}` reads. */
export interface Settings {
  structure: Declaration;
  valueAt(keys: readonly string[], path: string): Work<unknown>;
}

/** What text is expanded for: a setting, or a dotenv variable. */
interface Owner extends Task {
  declared?: Declaration;
  value?: unknown;
  reference?: Reference;
  trial?: boolean;
  /** Whether a secret has flowed into it. */
  secret?: boolean;
}

/** Looks like a path, and unlike a password or a key in Base64. */
const PLAINLY_A_PATH =
  /^([A-Za-z]:|~|\.\.?|\/[a-z._-]+|\/Users)[\\/][\w.\\/ -]*$|^[a-z._-]+\/[a-z._/-]+$/;

/** The value with its text marked as from outside, so that nothing in it is expanded or followed. */
export function inert(value: unknown): unknown {
  return mapScalars(value, (scalar) =>
    typeof scalar === 'string' || scalar instanceof OutsideText
      ? new OutsideText(textOf(scalar)!)
      : scalar,
  );
}

export class Expander {
  private readonly dotenv = new Map<string, Owner>();
  private room = MAX_INPUT_BYTES;
  /** A suggestion costs a look at the whole structure, so only the first problems get one. */
  private suggestions = 30;

  constructor(
    private readonly settings: Settings,
    private readonly tasks: Tasks,
    private readonly variables: Variables,
    readonly fetcher: Fetcher,
    private readonly interpolate: boolean | undefined,
    /** The variables that sensitive leaves read. */
    private readonly secrets: ReadonlySet<string>,
  ) {}

  expands(value: unknown): boolean {
    return this.interpolate === true && templateIn(value) !== undefined;
  }

  /** The reference that text is, if all of it is one `${source:ref}`. */
  referenceIn(value: unknown): Reference | undefined {
    const [part, more] = this.expands(value) ? this.#parse(value) : [];
    return typeof part === 'object' && part.operator === ':' && !more
      ? { source: part.name, ref: part.written }
      : undefined;
  }

  /** What a reference gives, and notes it as the owner's. `sensitive` withholds the source's words. */
  *follow(given: unknown, owner: Owner, sensitive: boolean): Work<unknown> {
    if (owner.trial) throw new Unresolved(NOT_FETCHED);
    const written = asReference(given)!;
    const { ref } = given as Mapping;
    const reference = this.expands(ref)
      ? { ...written, ref: yield* this.#join(this.#parse(ref), owner) }
      : written;
    // A secret is easily put into `NAME_FILE` in place of `NAME`.
    const misplaced =
      sensitive && given instanceof FileReference && !PLAINLY_A_PATH.test(reference.ref);
    owner.reference = this.#shown(reference, owner, sensitive, misplaced);
    const value = yield* this.#fetch(reference, owner, sensitive, owner.reference);
    owner.reference = this.#shown(reference, owner, sensitive);
    return value;
  }

  /** A reference as a message may tell it. In Spring's `${PASSWORD:text}` the ref is the secret. */
  #shown(reference: Reference, owner: Owner, sensitive: boolean, hidden = false): Reference {
    return hidden || owner.secret || (sensitive && !this.fetcher.has(reference.source))
      ? { ...reference, ref: MASK }
      : reference;
  }

  /** The value with every placeholder in it expanded. */
  *expand(value: unknown, owner: Owner): Work<unknown> {
    if (!this.interpolate) return value;
    const templates: Part[][] = [];
    holds(value, (part) => void (this.expands(part) && templates.push(this.#parse(part))));
    if (templates.length === 0) return value;
    if (owner.trial) throw new Unresolved(NOT_FETCHED);
    for (const part of templates.flat()) {
      if (typeof part === 'object' && part.operator === ':' && !part.written.includes('${'))
        this.fetcher.ask({ source: part.name, ref: part.written });
    }
    const results: unknown[] = [];
    for (const parts of templates) {
      // On its own, a placeholder may give what text cannot hold, such as a list.
      const whole =
        parts.length === 1 && typeof parts[0] === 'object'
          ? yield* this.#value(parts[0], owner)
          : undefined;
      const text = whole === undefined ? yield* this.#join(parts, owner) : textOf(whole);
      this.#charge(text ?? whole);
      results.push(inert(text ?? whole));
    }
    let next = 0;
    return mapScalars(value, (scalar) => (this.expands(scalar) ? results[next++] : scalar));
  }

  #parse(value: unknown): Part[] {
    return parseTemplate(textOf(value)!, (name) => this.fetcher.has(name));
  }

  *#join(parts: readonly Part[], owner: Owner): Work<string> {
    let joined = '';
    for (const part of parts) {
      const text = typeof part === 'string' ? part : textOf(yield* this.#value(part, owner));
      if (text === undefined)
        refuse(
          'invalid_interpolation',
          `${(part as Placeholder).name} gives what cannot be part of text`,
        );
      checkSize((joined += text).length);
    }
    return joined;
  }

  *#value({ name, operator, rest, written }: Placeholder, owner: Owner): Work<unknown> {
    if (operator === ':') {
      const sensitive = owner.declared?.holdsSecret ?? true;
      const reference = { source: name, ref: yield* this.#join(rest, owner) };
      const shown = this.#shown(reference, owner, sensitive);
      const value = yield* this.#fetch(reference, owner, sensitive, shown);
      return (
        value ?? refuse('missing_value', `no value, as ${describeReference(shown)} is not set`)
      );
    }
    const value =
      name[0] === '/' ? yield* this.#setting(name, owner) : yield* this.#variable(name, owner);
    if (value !== undefined && (operator[0] !== ':' || textOf(value)?.trim() !== '')) return value;
    if (operator.endsWith('-')) return yield* this.#join(rest, owner);
    refuse(
      'missing_value',
      `no value, as ${name} is not set`,
      written || `set it, or write \${${name}:-text}`,
    );
  }

  *#fetch(reference: Reference, owner: Owner, sensitive: boolean, shown: Reference): Work<unknown> {
    const value = yield* this.fetcher.fetch(reference, owner.path, sensitive, shown);
    return value instanceof OutsideText && this.expands(value)
      ? yield* this.#variable(reference.ref, owner)
      : value;
  }

  *#variable(name: string, owner: Owner): Work<unknown> {
    const value = this.variables.lookUp(name);
    if (value?.text && this.secrets.has(name)) admitSecret(name, owner);
    if (!this.expands(value)) return value;
    let variable = this.dotenv.get(name);
    if (!variable) {
      this.dotenv.set(name, (variable = { path: name }));
      variable.work = this.#expandVariable(variable, value);
      this.tasks.queue(variable);
    }
    if (variable.work) yield variable;
    if (variable.secret) admitSecret(name, owner);
    if (variable.problem) throw new Unresolved(variable.problem);
    return variable.value;
  }

  *#expandVariable(variable: Owner, value: unknown): Work {
    try {
      variable.value = yield* this.expand(value, variable);
    } catch (thrown) {
      if (!(thrown instanceof Unresolved)) throw thrown;
      variable.problem = thrown.problem;
    }
  }

  *#setting(path: string, owner: Owner): Work<unknown> {
    const { declared, keys, rest } = follow(this.settings.structure, path);
    if (rest || !isLeaf(declared)) {
      const known = rest && this.suggestions-- > 0 ? declarationsIn(this.settings.structure) : [];
      const paths = known.map((candidate) => candidate.path);
      const fix = didYouMean(path, paths);
      refuse('invalid_interpolation', `there is no ${rest ? '' : 'single '}setting ${path}`, fix);
    }
    if (declared.sensitive) admitSecret(path, owner);
    return yield* this.settings.valueAt(keys, path);
  }

  #charge(value: unknown): void {
    let total = 0;
    holds(value, (part) => (total += textOf(part)?.length || 1) > MAX_REFERENCE_BYTES);
    checkSize(total);
    if ((this.room -= total) < 0)
      refuse('limit_exceeded', 'its ${…} exceeds the limit of 16 MiB for all values');
  }
}

function checkSize(size: number): void {
  if (size > MAX_REFERENCE_BYTES) refuse('limit_exceeded', 'its ${…} exceeds the limit of 1 MiB');
}

function admitSecret(name: string, owner: Owner): void {
  owner.secret = true;
  if (owner.declared?.sensitive === false)
    refuse(
      'invalid_structure',
      `it would show ${name}, which is sensitive`,
      'mark it sensitive too',
    );
}

export function refuse(code: PlainProblem['code'], text: string, fix?: string): never {
  throw new Unresolved({ code, text, fix });
}
