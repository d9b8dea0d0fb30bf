export type Mapping = Record<string, unknown>;

/**
 * Marks a `Literal`. `instanceof` would not work, because the command-line tool is bundled with its
 * own copy of this file and must recognize the literals that other bundles create.
 */
const LITERAL = Symbol.for('config-structured.literal');

/** A scalar together with its text, for when the value alone loses it: `1.10`, `007` or `True`. */
export class Literal {
  constructor(
    readonly value: unknown,
    /** Absent if the format's parser does not keep the text. */
    readonly text: string | undefined,
  ) {}

  get [LITERAL](): true {
    return true;
  }
}

/** Text from a variable, a flag or a reference. A list or mapping type may parse this text. */
export class OutsideText extends Literal {
  constructor(override readonly text: string) {
    super(text, text);
  }
}

/** A string within data from outside, such as `"1"` in `["1"]`. Its writer meant it as a string. */
export class DataText extends OutsideText {}

/** A dotenv value in which `${…}` may be expanded. No other `OutsideText` is ever expanded. */
export class Template extends OutsideText {
  constructor(
    text: string,
    /** The name of the variable that has this value. */
    readonly name: string,
  ) {
    super(text);
  }
}

/**
 * Returns a parsed scalar, wrapped in a `Literal` only if its text would otherwise be lost. An
 * integer that is too large for a number stays a bigint, so it is never rounded.
 */
export function literal(value: unknown, text: string): unknown {
  const isSafeInteger = typeof value === 'bigint' && Number.isSafeInteger(Number(value));
  const narrowed = isSafeInteger ? Number(value) : value;
  const keepsText = typeof narrowed !== 'bigint' && textOf(narrowed) === text;
  return keepsText ? narrowed : new Literal(narrowed, text);
}

export function isLiteral(value: unknown): value is Literal {
  return typeof value === 'object' && value !== null && LITERAL in value;
}

export function unwrap(value: unknown): unknown {
  return isLiteral(value) ? value.value : value;
}

/** The text of a scalar as the user wrote it, or `undefined` if that is not known. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (isLiteral(value)) return value.text;
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  // A larger number may have been rounded before it reached us.
  const isExact = typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact ? String(value) : undefined;
}

/** True for a plain object of any realm, and false for a class instance. */
export function isMapping(value: unknown): value is Mapping {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  const constructor: unknown = prototype.constructor;
  if (typeof constructor !== 'function' || constructor.name === 'Object') return true;
  // The constructor of `process.env` is a native function with no name.
  return constructor.name === '' && String(constructor).includes('[native code]');
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isRegExp(value: unknown): value is RegExp {
  return tagOf(value) === 'RegExp';
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/**
 * For callers that cannot wait: returns whether the value is a promise. If it is, its rejection is
 * ignored, so that it does not become an unhandled rejection.
 */
export function dismissPromise(value: unknown): boolean {
  if (!isPromise(value)) return false;
  value.then(undefined, () => {});
  return true;
}

/** Reads a key without looking at the prototype. */
export function own<Value>(
  mapping: Readonly<Record<string, Value>>,
  key: string,
): Value | undefined {
  return Object.hasOwn(mapping, key) ? mapping[key] : undefined;
}

/** Writes a key without touching the prototype. */
export function put(holder: object, key: string | number, value: unknown): void {
  if (key !== '__proto__') (holder as Mapping)[key] = value;
  else {
    const property = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(holder, key, property);
  }
}

/** Deep-copies the lists and mappings in a value, and passes everything else through `map`. */
export function mapScalars(
  value: unknown,
  map: (scalar: unknown) => unknown,
  frozen = false,
): unknown {
  let copy: Mapping | unknown[];
  // A subclass of Array is a class instance, and a copy would lose its methods.
  if (isList(value) && value.constructor?.name === 'Array')
    copy = Array.from(value, (element) => mapScalars(element, map, frozen));
  else if (isMapping(value)) {
    copy = {};
    for (const key of Object.keys(value)) put(copy, key, mapScalars(value[key], map, frozen));
  } else return map(value);
  return frozen ? Object.freeze(copy) : copy;
}

/** A deep copy in which each `Literal` is replaced by its value. */
export function plain(value: unknown, frozen = false): unknown {
  return mapScalars(value, unwrap, frozen);
}

/**
 * A copy in which all text is `OutsideText`, so that no `${…}` in it is expanded and no reference
 * in it is followed.
 */
export function inert(value: unknown): unknown {
  const Text = isList(value) || isMapping(value) ? DataText : OutsideText;
  return mapScalars(value, (scalar) =>
    typeof scalar === 'string' || scalar instanceof Template ? new Text(textOf(scalar)!) : scalar,
  );
}

/** Whether the value is text that is empty or only whitespace. */
export function isBlank(value: unknown): boolean {
  return textOf(value)?.trim() === '';
}

/** Whether the value, or any part of it at any depth, passes the test. */
export function holds(value: unknown, test: (part: unknown) => unknown): boolean {
  if (test(value)) return true;
  if (isList(value)) return value.some((part) => holds(part, test));
  return isMapping(value) && Object.keys(value).some((key) => holds(value[key], test));
}

/** A value's built-in kind, as in `Date` or `Set`, in any realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Appends a value to the list under `key`, and creates that list if necessary. */
export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
