import { OutsideText } from '../data/value';
import { Document } from '../formats/document';
import { parseJson } from '../formats/json';
import { ConfigError } from '../issues/issue';

/** What the text says as JSON, or `undefined` if it is not JSON. A broken limit still throws. */
export function readJson({ text }: OutsideText): unknown {
  try {
    return parseJson(new Document(text, { kind: 'text' }, 'JSON'));
  } catch (error) {
    if (error instanceof ConfigError && error.issues[0]?.code === 'syntax_error') return undefined;
    throw error;
  }
}

/** A list as JSON or as `a,b`. Broken JSON is not split at its commas: that would misread it. */
export function spelledList(outside: OutsideText): unknown {
  const text = outside.text.trim();
  if (text.startsWith('[') || text.startsWith('{')) return readJson(outside);
  return text === '' ? [] : text.split(',').map((element) => new OutsideText(element.trim()));
}
