import { describe } from '../data/describe';
import { checkLimits, MAX_INPUT_BYTES } from '../data/limits';
import { isMapping, type Mapping } from '../data/value';
import { Document, normalize, type Surroundings } from '../formats/document';
import type { ConfigError, Origin } from '../issues/issue';
import type { Place, PlainProblem } from '../issues/problem';
import { toError } from '../issues/wording';
import type { Content } from './decode';
import { fileName, isFileUrl, spellsFileUrl, type Files } from './files';
import { chooseSyntax, type ChosenSyntax, type Formats } from './syntax';

/** The data of one input, and where each of its keys stands. */
export interface Layer {
  data: Mapping;
  placeOf(holder: object, key: string): Place;
  /** Whether the key's `null` is YAML's `key:` with nothing after it, and was not written. */
  isBare?: ((holder: object, key: string) => boolean) | undefined;
}

/** What reading an input takes. */
export interface Reader extends Surroundings, Formats {
  files: Files;
}

/** Reads an object, text, a file name or a file URL. `role` is what the caller calls it. */
export function readInput(input: unknown, role: string, reader: Reader): Layer {
  if (isMapping(input)) {
    const origin: Origin = { kind: 'object' };
    checkLimits(input, role, origin);
    return { data: input, placeOf: () => origin };
  }
  if (typeof input === 'string' && !namesFile(input, reader.files)) {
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

/** Gives `undefined` if there is no such file. */
export function readFile(name: string, reader: Reader): Layer | undefined {
  const content = reader.files.read(name, MAX_INPUT_BYTES);
  return content && parse(content, { kind: 'file', name }, reader);
}

function namesFile(input: string, files: Files): boolean {
  if (input === '' || input.length > 4096 || input.includes('\n')) return false;
  return spellsFileUrl(input) || looksLikeFileName(input) || files.exists(input);
}

/** Errs on the side of text, since a missing file's name is echoed and text never is. */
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

/** Files such as `{ max-age: 5 }` go by the name of JSON5, and are read as what they look like. */
function parseByGuess(content: Content, fault: Origin, reader: Reader): Layer | undefined {
  const warnings: PlainProblem[] = [];
  try {
    const syntax = chooseSyntax(content.text, { kind: 'text' }, reader);
    const origin: Origin = { kind: 'file', name: fault.name };
    const layer = parseAs(syntax, content, origin, {
      ...reader,
      warn: (problem) => warnings.push(problem),
    });
    const text = `the file is not valid JSON5, so it is read as ${syntax.name}`;
    const fix = 'mend that line, or give the file the extension of its format';
    reader.warn({ code: 'advice', text, place: fault, fix });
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
  // Checking the values copies them.
  document.reserve(40 * checkLimits(data, 'the input', origin));
  return {
    data,
    placeOf: (holder, key) => document.placeOf(holder, key),
    isBare: (holder, key) => document.isBare(holder, key),
  };
}
