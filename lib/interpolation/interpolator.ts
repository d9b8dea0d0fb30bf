/* Replaces each `${…}` in a value by what it stands for. */
import { MAX_REFERENCE_BYTES } from '../data/limits';
import { holds, inert, isBlank, mapScalars, Template, textOf } from '../data/value';
import { withUnits } from '../isa/outside';
import { hasMemberWithin, type Type } from '../isa/type';
import type { Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { CHARACTER, PLACEHOLDER, type Allowance } from '../references/allowance';
import {
  fetchReference,
  readVariable,
  type Interpolation,
  type Ref,
  type ReferenceContext,
} from '../references/follow';
import { PART, scopeOf, type Owner, type Scope } from '../references/scope';
import { all, NOT_FETCHED, Unresolved, type Tasks, type Work } from '../references/tasks';
import { lonePlaceholder, type Segment, type Placeholder } from '../references/template';
import { declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { follow, pathOf } from '../structure/paths';
import { noSetting, notSet, notText, tooLarge } from './problems';
import { Templates } from './templates';
import { urlEncode } from './url';

export interface InterpolationContext extends ReferenceContext {
  structure: Declaration;
  tasks: Tasks;
  allowance: Allowance;
}

/** Waits for the value of the setting that a `${/path}` names. */
type ValueAt = (keys: readonly string[], path: string) => Work<unknown>;

/** A load has one only if its option `interpolate` is on. */
export class Interpolator implements Interpolation {
  readonly templates: Templates;
  /** The task that expands each dotenv value, by the type that the value is wanted for. */
  private readonly dotenvTasks = new Map<Type | undefined, Map<Template, Owner>>();
  /** A suggestion costs a look at the whole structure, so only the first problems get one. */
  private suggestionsLeft = 30;

  constructor(
    private readonly context: InterpolationContext,
    private readonly valueAt: ValueAt,
    isShell: boolean,
  ) {
    this.templates = new Templates(context.variables, context.fetcher, context.allowance, isShell);
  }

  expands(value: unknown): boolean {
    return this.templates.isTemplate(value);
  }

  /** The value with every `${…}` in it expanded, at any depth. */
  *expand(value: unknown, owner: Owner, type?: Type): Work<unknown> {
    const texts: unknown[] = [];
    holds(value, (part) => void (this.expands(part) && texts.push(part)));
    this.context.allowance.expect(texts.length * PLACEHOLDER);
    const part = texts[0] === value ? undefined : PART;
    const scope = { ...scopeOf(owner, value, type), ...part, isInterpolated: true };
    this.context.steps.push({ kind: 'text', scope, value });
    if (texts.length === 0) return value;
    const templates = texts.map((text) => this.templates.parse(text));
    if (owner.isTrial) throw new Unresolved(NOT_FETCHED);
    const results = yield* all(templates, (segments) => this.#result(segments, scope));
    let next = 0;
    return mapScalars(value, (scalar) => (this.expands(scalar) ? results[next++] : scalar));
  }

  /** The value of a text that is one `${source:ref}`, and so counts as a reference. */
  *follow(text: unknown, owner: Owner, type?: Type): Work<unknown> {
    if (owner.isTrial) throw new Unresolved(NOT_FETCHED);
    const [placeholder] = this.templates.parse(text) as Placeholder[];
    const scope = { ...scopeOf(owner, text, type), isInterpolated: true };
    return yield* this.#fetch(placeholder!, scope, (shown) => (owner.reference = shown));
  }

  refOf(text: unknown): Ref {
    return this.#ref(this.templates.parse(text));
  }

  /**
   * A dotenv value is expanded by a task of its own, so that it is done once and a loop is found.
   */
  *expandVariable(template: Template, { type }: Scope): Work<unknown> {
    const task = this.#taskOf(template, type);
    while (task.work) yield task;
    if (task.problem) throw new Unresolved(task.problem);
    return task.value;
  }

  /** Whether a dotenv value is blank once it is expanded, as far as that shows without waiting. */
  expandsToNothing(value: unknown): boolean {
    if (!(value instanceof Template) || !this.expands(value)) return false;
    const task = this.#taskOf(value);
    return !task.work && !task.problem && isBlank(task.value ?? '');
  }

  #taskOf(template: Template, type?: Type): Owner {
    const tasks = this.dotenvTasks.get(type) ?? new Map<Template, Owner>();
    this.dotenvTasks.set(type, tasks);
    let task = tasks.get(template);
    if (task) return task;
    task = { path: template.name };
    tasks.set(template, task);
    task.work = this.#runTask(task, template, type);
    this.context.tasks.start(task);
    return task;
  }

  *#runTask(task: Owner, template: Template, type?: Type): Work {
    try {
      task.value = yield* this.templates.isReference(template)
        ? this.follow(template, task, type)
        : this.expand(template, task, type);
    } catch (thrown) {
      if (!(thrown instanceof Unresolved)) throw thrown;
      task.problem = thrown.problem;
    }
  }

  /** What one text gives. The result counts as text from outside, so it is never expanded again. */
  *#result(segments: readonly Segment[], scope: Scope): Work<unknown> {
    const value = yield* this.#valueOfSegments(segments, scope);
    const result = textOf(value) ?? value;
    this.#charge(result);
    return this.context.allowance.share(result, inert, () => inert(result), 0);
  }

  /** On its own, a placeholder may give what text cannot hold, such as a list. */
  #valueOfSegments(segments: readonly Segment[], scope: Scope): Work<unknown> {
    const [first] = segments;
    const isAlone = segments.length === 1 && typeof first === 'object';
    return isAlone ? this.#valueOf(first, scope) : this.#join(segments, scope);
  }

  *#join(segments: readonly Segment[], outer: Scope): Work<string> {
    if (segments.length < 2 && typeof segments[0] !== 'object') return segments[0] ?? '';
    const scope = lonePlaceholder(segments) ? outer : { ...outer, ...PART, isAlone: false };
    const texts = yield* all(segments, (segment) => this.#textOf(segment, scope));
    checkSize(texts.reduce((size, text) => size + text.length, 0));
    this.context.steps.push({ kind: 'joined', scope, segments, texts });
    return texts.join('');
  }

  *#textOf(segment: Segment, scope: Scope): Work<string> {
    if (typeof segment === 'string') return segment;
    const text = textOf(yield* this.#valueOf(segment, scope));
    if (text !== undefined) return text;
    throw notText(segment, scope);
  }

  *#valueOf(placeholder: Placeholder, scope: Scope): Work<unknown> {
    const { ref, operator, operand } = placeholder;
    const inner = scope.isAlone ? { ...scope, isAlone: false } : scope;
    if (this.templates.encodes(placeholder)) {
      // What a secret has to encode is a password, even if it is only the fallback.
      const encoded = urlEncode(yield* this.#join(ref!, { ...inner, isFallback: false }));
      this.#charge(encoded);
      return encoded;
    }
    const isTest = operator.endsWith('+');
    let reference: Reference | undefined;
    const value = yield* this.#read(
      placeholder,
      isTest ? { ...scope, ...PART, receiver: undefined } : scope,
      (shown) => (reference = shown),
    );
    const isSet = value !== undefined && !(operator[0] === ':' && isBlank(value));
    if (isTest) return isSet ? yield* this.#valueOfSegments(operand, inner) : '';
    if (isSet) return value;
    if (!operator.endsWith('-')) throw notSet(placeholder, reference, scope);
    return yield* this.#valueOfSegments(operand, { ...inner, isFallback: true });
  }

  /** Reads the source, the setting or the variable that a placeholder names. */
  #read(placeholder: Placeholder, scope: Scope, onShown: OnShown): Work<unknown> {
    const { name, ref } = placeholder;
    if (ref) return this.#fetch(placeholder, scope, onShown);
    return name[0] === '/' ? this.#setting(name, scope) : readVariable(name, scope, this.context);
  }

  #fetch({ name, ref }: Placeholder, scope: Scope, onShown: OnShown): Work<unknown> {
    return fetchReference(name, this.#ref(ref!), scope, this.context, onShown);
  }

  #ref(segments: readonly Segment[]): Ref {
    return { start: textOf(segments[0]), expand: (scope) => this.#join(segments, scope) };
  }

  *#setting(path: string, scope: Scope): Work<unknown> {
    const { structure, steps } = this.context;
    const { declared, keys, unmatched } = follow(structure, path);
    if (unmatched || !isLeaf(declared)) {
      const known = unmatched && this.suggestionsLeft-- > 0 ? declarationsIn(structure) : [];
      const paths = known.filter(isLeaf).map((leaf) => leaf.path);
      const fix = path.includes('*') ? 'name an item by its index or key' : didYouMean(path, paths);
      throw noSetting(path, !unmatched, scope, fix);
    }
    steps.push({ kind: 'setting', scope, path: pathOf(keys) });
    const value = yield* this.valueAt(keys, path);
    // A duration is kept in milliseconds, which a `Duration[s]` would take for seconds.
    const needsUnits =
      scope.isAlone && hasMemberWithin(scope.owner.declared?.type, (member) => 'hasUnit' in member);
    return needsUnits && declared.type ? withUnits(declared.type, value) : value;
  }

  #charge(value: unknown): void {
    let total = 0;
    holds(value, (part) => (total += textOf(part)?.length || 1) > MAX_REFERENCE_BYTES);
    checkSize(total);
    this.context.allowance.charge(CHARACTER * total);
  }
}

type OnShown = (shown: Reference) => unknown;

function checkSize(size: number): void {
  if (size > MAX_REFERENCE_BYTES) throw tooLarge();
}
