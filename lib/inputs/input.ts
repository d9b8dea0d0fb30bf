import { describe } from '../data/describe';
import { checkLimits, MAX_INPUT_BYTES } from '../data/limits';
import { isMapping, type Mapping } from '../data/value';
import { Document, normalize, type Surroundings } from '../formats/document';
import type { ConfigError, Origin } from '../issues/issue';
import type { Place, PlainProblem } from '../issues/problem';
import { toError } from '../issues/wording';
import type { Content } from './decode';
import { fileName, isFileUrl, isFileUrlText, type Files } from './files';
import { chooseSyntax, type ChosenSyntax, type Formats } from './syntax';

const BYTES_PER_COPIED_VALUE = 40;

/** The data of one input, and the position of each of its keys. */
export interface Layer {
  data: Mapping;
  placeOf: (holder: object, key: string) => Place;
  /**
   * Whether the key's `null` comes from a YAML `key:` with no value, and not from a written `null`.
   */
  isBare?: ((holder: object, key: string) => boolean) | undefined;
}

/** Everything that is needed to read an input. */
export interface Reader extends Surroundings, Formats {
  files: Files;
}

/** Reads an object, text, a file name or a file URL. `role` names the input in messages. */
export function readInput(input: unknown, role: string, reader: Reader): Layer {
  if (isMapping(input)) {
    const origin: Origin = { kind: 'object' };
    checkLimits(input, role, origin);
    return { data: input, placeOf: () => origin };
  }
  if (typeof input === 'string' && !isFileName(input, reader.files)) {
    return parse({ text: withinSizeLimit(input) }, { kind: 'text' }, reader);
  }
  if (typeof input !== 'string' && !isFileUrl(input)) {
    const text = `${role} must be a plain object, text, a file name or a file URL`;
    throw toError({ code: 'invalid_argument', text: `${text}, not ${describe(input).kind}` });
  }
  const name = fileName(input);
  const layer = readFile(name, reader);
  if (!layer) throw toError(reader.files.notFound(name));
  return layer;
}

/** Returns `undefined` if the file does not exist. */
export function readFile(name: string, reader: Reader): Layer | undefined {
  const content = reader.files.read(name, MAX_INPUT_BYTES);
  return content && parse(content, { kind: 'file', name }, reader);
}

function isFileName(input: string, files: Files): boolean {
  if (input === '' || input.length > 4096 || input.includes('\n')) return false;
  return isFileUrlText(input) || looksLikeFileName(input) || files.exists(input);
}

/**
 * When in doubt, treats the input as text. A message quotes the name of a missing file, so text
 * that was mistaken for a name could leak a secret.
 */
function looksLikeFileName(input: string): boolean {
  const name = input.replace(/^[a-z]:[\\/]/i, '/');
  if (/[:={}#"\r]|^\s*(\/[/*]|- |\[.*\]\s*$|\.\.\.\s*$)/.test(name)) return false;
  return /[\\/]|\.\w+\s*$/.test(name);
}

function withinSizeLimit(text: string): string {
  // A UTF-16 unit takes at most three bytes, so most text needs no encoding to be measured.
  const small = text.length * 3 <= MAX_INPUT_BYTES;
  if (
    small ||
    (text.length <= MAX_INPUT_BYTES && new TextEncoder().encode(text).length <= MAX_INPUT_BYTES)
  ) {
    return text;
  }
  const place: Origin = { kind: 'text' };
  throw toError({ code: 'limit_exceeded', text: 'the input exceeds the limit of 16 MiB', place });
}

function parse(content: Content, origin: Origin, reader: Reader): Layer {
  const text = normalize(content.text);
  const syntax = chooseSyntax(text, origin, reader);
  try {
    return parseAs(syntax, { ...content, text }, origin, reader);
  } catch (error) {
    const [issue] = (error as Partial<ConfigError>).issues ?? [];
    const notJson5 = syntax.name === 'JSON5' && issue?.code === 'syntax_error';
    const layer = notJson5 && parseByGuess({ ...content, text }, issue.origin!, reader);
    if (!layer) throw error;
    return layer;
  }
}

/**
 * Some files that are named as JSON5 are not valid JSON5, such as `{ max-age: 5 }`. This reads such
 * a file in the format that its text looks like, with a warning.
 */
function parseByGuess(content: Content, errorOrigin: Origin, reader: Reader): Layer | undefined {
  const warnings: PlainProblem[] = [];
  try {
    const syntax = chooseSyntax(content.text, { kind: 'text' }, reader);
    const origin: Origin = { kind: 'file', name: errorOrigin.name };
    const layer = parseAs(syntax, content, origin, {
      ...reader,
      warn: (problem) => warnings.push(problem),
    });
    const text = `the file is not valid JSON5, so it is read as ${syntax.name}`;
    const fix = 'mend that line, or give the file the extension of its format';
    reader.warn({ code: 'advice', text, place: errorOrigin, fix });
    for (const warning of warnings) reader.warn(warning);
    return layer;
  } catch {
    return undefined;
  }
}

function parseAs(
  { name, read, guessed }: ChosenSyntax,
  { text, legacy }: Content,
  origin: Origin,
  reader: Reader,
): Layer {
  const document = new Document(text, origin, name);
  Object.assign(document, { guessed, legacy: legacy !== undefined });
  const parsed = read(document, reader);
  const data = parsed === undefined ? {} : parsed;
  if (!isMapping(data)) {
    const cause = `the top level is ${describe(data).kind}, not a mapping`;
    throw document.error(
      0,
      cause,
      origin.name ? undefined : 'if this is a file name, there is no such file',
    );
  }
  // Type checking will copy the values, so make sure that the heap has room for the copies.
  document.reserve(BYTES_PER_COPIED_VALUE * checkLimits(data, 'the input', origin));
  return {
    data,
    placeOf: (holder, key) => document.placeOf(holder, key),
    isBare: (holder, key) => document.isBare(holder, key),
  };
}
