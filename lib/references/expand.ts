/* Replaces what stands for a value by that value: references, and `${…}`. They share one fetch. */
import { MAX_REFERENCE_BYTES } from '../data/limits';
import { holds, inert, isBlank, mapScalars, Template, textOf, type Mapping } from '../data/value';
import { withUnits } from '../isa/outside';
import type { Type } from '../isa/type';
import { MASK } from '../issues/issue';
import type { Reference } from '../issues/problem';
import { didYouMean } from '../issues/suggest';
import { declarationsIn, isLeaf, type Declaration } from '../structure/declaration';
import { follow, pathOf } from '../structure/paths';
import type { Variables } from '../variables/lookup';
import type { Variable } from '../variables/variable';
import { leftOver, ONLY_FILE, unexpanded, withoutBraces, type Remark } from './advice';
import { Allowance, CHARACTER, PLACEHOLDER } from './allowance';
import { variableMaker, type Use } from './lineage';
import { noSetting, notSet, notText, tooLarge, withheld } from './problems';
import { asReference, FileReference } from './reference';
import { PART, scopeOf, typeOf, type Owner, type Scope } from './scope';
import type { Fetcher } from './sources';
import { all, NOT_FETCHED, Unresolved, type Tasks, type Work } from './tasks';
import { lonePlaceholder, type Part, type Placeholder } from './template';
import { Templates } from './templates';
import { breaksUrl, urlEncode } from './url';

/** What the resolver gives to the expander. */
export interface Settings {
  structure: Declaration;
  interpolate: boolean | undefined;
  /** Waits for the value of the setting that a `${/path}` names. */
  valueAt(keys: readonly string[], path: string): Work<unknown>;
  advise(owner: Owner, remark: Remark): void;
}

/** Looks like a path, and unlike a password or a key in Base64. */
const PLAINLY_A_PATH =
  /^([A-Za-z]:|~|\.\.?|\/[a-z._-]+|\/Users)[\\/][\w.\\/ -]*$|^[a-z._-]+\/[a-z._/-]+$/;

export class Expander {
  /** What each value was made from. */
  readonly lineage: Use[] = [];
  readonly allowance = new Allowance();
  readonly templates: Templates;
  /** The task of each dotenv value, by the type that it is wanted for. */
  private readonly dotenv = new Map<Type | undefined, Map<Template, Owner>>();
  private readonly advised = new Set<unknown>();
  /** A suggestion costs a look at the whole structure, so only the first problems get one. */
  private suggestions = 30;

  constructor(
    private readonly settings: Settings,
    private readonly tasks: Tasks,
    private readonly variables: Variables,
    private readonly fetcher: Fetcher,
  ) {
    this.templates = new Templates(settings.interpolate, variables, fetcher, this.allowance);
  }

  /** Whether a dotenv value is blank once it is expanded, as far as that shows without waiting. */
  comesToNothing(value: unknown): boolean {
    if (!(value instanceof Template) || !this.templates.expands(value)) return false;
    const task = this.#taskOf(value);
    return !task.work && !task.problem && isBlank(task.value ?? '');
  }

  /** What a value that does not win would have given, if the variables alone tell that. */
  plainly(value: unknown): unknown {
    const refers = asReference(value)?.source === 'env' && !this.fetcher.isCustom('env');
    const isLocal =
      this.templates.expands(value) && !/\$\{(\/|(?!env:)[\w.-]+:[^-?+])/.test(textOf(value)!);
    if (!refers && !isLocal) return value;
    try {
      const step = (
        refers ? this.follow(value, { path: '' }) : this.expand(value, { path: '' })
      ).next();
      return step.done ? step.value : undefined;
    } catch (thrown) {
      if (thrown instanceof Unresolved) return undefined;
      throw thrown;
    }
  }

  /** Notes that a variable is the owner's own. */
  bind(owner: Owner, { name }: Variable): void {
    this.lineage.push({
      user: owner.path,
      used: variableMaker(name),
      whole: true,
      expanded: false,
    });
  }

  /** Notes what a value would be all of, as far as that shows with nothing fetched. */
  suspect(owner: Owner, value: unknown): void {
    const reference = asReference(value) ?? this.templates.plainReference(value);
    if (!reference) return;
    const used =
      reference.source === 'env' ? variableMaker(reference.ref) : this.fetcher.identify(reference);
    this.lineage.push({ user: owner.path, used, whole: true, expanded: false, isLikely: true });
  }

  /** Refuses a variable whose value is about to be taken, or advises on it once. */
  review(owner: Owner, variable: Variable): void {
    const { name, file, fault } = variable;
    if (fault) throw new Unresolved(fault);
    const used = file && this.fetcher.identify({ source: 'file', ref: file });
    if (used) this.lineage.push({ user: variableMaker(name), used, whole: true, expanded: false });
    const remark = leftOver(variable, this.variables);
    if (remark && !this.advised.has(variable)) this.settings.advise(owner, remark);
    if (remark) this.advised.add(variable);
  }

  /** Advises on a value that may have been meant to be expanded, and is not. */
  reviewText(owner: Owner, value: unknown): void {
    const { interpolate } = this.settings;
    const remark = interpolate
      ? withoutBraces(value, this.variables)
      : interpolate === undefined && unexpanded(value);
    if (remark) this.settings.advise(owner, remark);
  }

  /** What a reference gives, and notes it as the owner's. */
  *follow(given: unknown, owner: Owner, type = typeOf(owner)): Work<unknown> {
    if (owner.trial) throw new Unresolved(NOT_FETCHED);
    const note = (shown: Reference): unknown => (owner.reference = shown);
    if (this.templates.expands(given)) {
      const [placeholder] = this.templates.parse(given) as Placeholder[];
      return yield* this.#fetch(placeholder!, scopeOf(given, owner, type), true, note);
    }
    const { source, ref: text } = asReference(given)!;
    const { ref } = given as Mapping;
    this.reviewText(owner, ref);
    const placeholder = {
      name: source,
      ref: this.templates.expands(ref) ? this.templates.parse(ref) : [text],
    };
    const scope = { ...scopeOf(ref, owner, type), user: owner.path };
    try {
      return yield* this.#fetch(placeholder, scope, false, note);
    } catch (thrown) {
      // A secret is easily put into `NAME_FILE` in place of `NAME`.
      const { reference, declared } = owner;
      const misplaced = given instanceof FileReference && declared?.holdsSecret && reference;
      if (misplaced && !PLAINLY_A_PATH.test(reference.ref)) reference.ref = MASK;
      throw thrown;
    }
  }

  /** The value with every placeholder in it expanded. */
  *expand(value: unknown, owner: Owner, type = typeOf(owner)): Work<unknown> {
    if (!this.settings.interpolate) return value;
    const texts: unknown[] = [];
    holds(value, (part) => void (this.templates.expands(part) && texts.push(part)));
    this.allowance.expect(texts.length * PLACEHOLDER);
    this.reviewText(owner, value);
    if (texts.length === 0) return value;
    const templates = texts.map((text) => this.templates.parse(text));
    if (owner.trial) throw new Unresolved(NOT_FETCHED);
    const scope = { ...scopeOf(value, owner, type), ...(texts[0] !== value && PART) };
    const results = yield* all(templates, (parts) => this.#result(parts, scope));
    let next = 0;
    return mapScalars(value, (scalar) =>
      this.templates.expands(scalar) ? results[next++] : scalar,
    );
  }

  *#result(parts: readonly Part[], scope: Scope): Work<unknown> {
    const value = yield* this.#whole(parts, scope);
    const result = textOf(value) ?? value;
    this.#charge(result);
    return this.allowance.share(result, inert, () => inert(result), 0);
  }

  /** On its own, a placeholder may give what text cannot hold, such as a list. */
  #whole(parts: readonly Part[], scope: Scope): Work<unknown> {
    const [first] = parts;
    const isAlone = parts.length === 1 && typeof first === 'object';
    return isAlone ? this.#value(first, scope) : this.#join(parts, scope);
  }

  *#join(parts: readonly Part[], outer: Scope): Work<string> {
    if (parts.length < 2 && typeof parts[0] !== 'object') return parts[0] ?? '';
    const scope = lonePlaceholder(parts) ? outer : { ...outer, ...PART, alone: false };
    const texts = yield* all(parts, (part) => this.#text(part, scope));
    checkSize(texts.reduce((size, text) => size + text.length, 0));
    const remark = breaksUrl(parts, texts);
    if (remark) this.settings.advise(scope.owner, remark);
    return texts.join('');
  }

  *#text(part: Part, scope: Scope): Work<string> {
    if (typeof part === 'string') return part;
    const text = textOf(yield* this.#value(part, scope));
    if (text !== undefined) return text;
    throw notText(part, scope);
  }

  *#value(placeholder: Placeholder, scope: Scope): Work<unknown> {
    const { name, ref, operator, operand: rest } = placeholder;
    const inner = { ...scope, alone: false };
    if (this.templates.encodes(placeholder)) {
      const encoded = urlEncode(yield* this.#join(ref!, inner));
      this.#charge(encoded);
      return encoded;
    }
    // `${NAME:+text}` tells only whether it is set, so nothing of its value flows on.
    const isTest = operator.endsWith('+');
    const at = isTest ? { ...scope, ...PART, user: '' } : scope;
    let shown: Reference | undefined;
    const value = yield* ref
      ? this.#fetch(placeholder, at, true, (reference) => (shown = reference))
      : name[0] === '/'
        ? this.#setting(name, at)
        : this.#variable(name, at, true);
    const isSet = value !== undefined && !(operator[0] === ':' && isBlank(value));
    if (isTest) return isSet ? yield* this.#whole(rest, inner) : '';
    if (isSet) return value;
    if (!operator.endsWith('-')) throw notSet(placeholder, shown, scope);
    return yield* this.#whole(rest, inner);
  }

  /** `note` is given the reference as messages tell it. The check for secrets may yet mask its ref. */
  *#fetch(
    { name: source, ref: parts }: Pick<Placeholder, 'name' | 'ref'>,
    scope: Scope,
    expanded: boolean,
    note: (shown: Reference) => unknown,
  ): Work<unknown> {
    const { owner, user, whole } = scope;
    const shown = { source, ref: MASK };
    const thrown = this.fetcher.unknown(source, expanded);
    if (thrown) {
      // In Spring's `${PASSWORD:text}` the ref is the secret.
      if (!expanded && !owner.declared?.holdsSecret) shown.ref = textOf(parts![0]) ?? MASK;
      note(shown);
      const words = { thrown, ours: true, withheld: withheld(scope, 'names no source') };
      throw new Unresolved({ code: 'unreadable_reference', reference: shown, ...words });
    }
    const ref = yield* this.#join(parts!, { ...scope, ...PART, user: shown, alone: !expanded });
    // A function or a file takes no operator, so what was meant as a fallback is in its ref.
    const mayHoldSecret = expanded && /:[-?+]/.test(ref) && (owner.declared?.holdsSecret ?? true);
    note(Object.assign(shown, { ref: mayHoldSecret ? MASK : ref }));
    this.lineage.push({ user, used: shown, whole: false, expanded: true });
    if (source === 'env' && !this.fetcher.isCustom(source) && !this.fetcher.offline)
      return yield* this.#variable(ref, scope, expanded);
    this.lineage.push({ user, used: this.fetcher.identify({ source, ref }), whole, expanded });
    return yield* this.fetcher.fetch({ source, ref }, scope, shown);
  }

  *#variable(name: string, scope: Scope, expanded: boolean): Work<unknown> {
    const { owner, user, whole, type, within } = scope;
    let blank: unknown;
    for (const variable of this.variables.find(name, type, within)) {
      let { value } = variable;
      if (!isBlank(value)) this.lineage.push({ user, used: variableMaker(name), whole, expanded });
      this.review(owner, variable);
      if (value instanceof Template && this.templates.expands(value)) {
        const task = this.#taskOf(value, type);
        while (task.work) yield task;
        if (task.problem) throw new Unresolved(task.problem);
        value = task.value;
      } else if (value instanceof Template) this.reviewText(owner, value);
      if (value !== undefined && !isBlank(value)) return value;
      blank ??= value;
    }
    if (blank === undefined && this.variables.peek(`${name}_FILE`))
      this.settings.advise(owner, ONLY_FILE);
    return blank;
  }

  #taskOf(template: Template, type?: Type): Owner {
    const tasks = this.dotenv.get(type) ?? new Map<Template, Owner>();
    let task = tasks.get(template);
    if (task) return task;
    this.dotenv.set(type, tasks.set(template, (task = { path: template.name })));
    task.work = this.#expandVariable(task, template, type);
    this.tasks.start(task);
    return task;
  }

  *#expandVariable(task: Owner, template: Template, type?: Type): Work {
    try {
      task.value = yield* this.templates.refers(template)
        ? this.follow(template, task, type)
        : this.expand(template, task, type);
    } catch (thrown) {
      if (!(thrown instanceof Unresolved)) throw thrown;
      task.problem = thrown.problem;
    }
  }

  *#setting(path: string, scope: Scope): Work<unknown> {
    const { structure } = this.settings;
    const { declared, keys, rest } = follow(structure, path);
    if (rest || !isLeaf(declared)) {
      const known = rest && this.suggestions-- > 0 ? declarationsIn(structure) : [];
      const paths = known.filter(isLeaf).map((candidate) => candidate.path);
      const fix = path.includes('*') ? 'name an item by its index or key' : didYouMean(path, paths);
      throw noSetting(path, !rest, scope, fix);
    }
    this.lineage.push({ user: scope.user, used: pathOf(keys), whole: scope.whole, expanded: true });
    const value = yield* this.settings.valueAt(keys, path);
    const scales = scope.alone && /Duration\s*\[/.test(scope.owner.declared?.isa ?? '');
    return scales && declared.type ? withUnits(declared.type, value) : value;
  }

  #charge(value: unknown): void {
    let total = 0;
    holds(value, (part) => (total += textOf(part)?.length || 1) > MAX_REFERENCE_BYTES);
    checkSize(total);
    this.allowance.charge(CHARACTER * total);
  }
}

function checkSize(size: number): void {
  if (size > MAX_REFERENCE_BYTES) throw tooLarge();
}
