import { dismissPromise } from '../data/value';
import { EXTENSIONS, foreignAdvice, formatOfText, type FormatName } from '../formats/detect';
import { syntaxOf, type Format, type Syntax } from '../formats/formats';
import { parseJson } from '../formats/json';
import type { Origin } from '../issues/issue';
import { toError } from '../issues/wording';
import type { Parts } from './parts';

/** The formats that are available to one call. */
export interface Formats {
  formats?: readonly Format[];
  parts: Parts;
}

export interface ChosenSyntax extends Syntax {
  /** Whether the syntax was guessed from the text, and not from a file extension. */
  guessed?: boolean;
}

/**
 * Chooses the syntax of an input. It tries the user's formats first, then the built-in file
 * extensions, and finally guesses from the start of the text.
 */
export function chooseSyntax(
  text: string,
  place: Origin,
  { formats = [], parts }: Formats,
): ChosenSyntax {
  const file = place.name?.toLowerCase() ?? '';
  const hasExtension = (extensions: readonly string[]): boolean =>
    extensions.some((extension) => file.endsWith(extension.toLowerCase()));
  const matching = formats.filter(({ extensions }) => hasExtension(extensions));
  const format = matching.find((candidate) => !syntaxOf(candidate)) ?? matching[0];
  if (format) return syntaxOf(format) ?? customSyntax(format, place);

  const byExtension = (Object.keys(EXTENSIONS) as FormatName[]).find((key) =>
    hasExtension(EXTENSIONS[key]),
  );
  const name = byExtension ?? formatOfText(text);
  if (!name) return { name: 'comments', read: () => undefined };
  const guessed = !byExtension;
  if (name === 'JSON' || name === 'JSON5') return { name, read: parseJson, guessed };
  const entry = name.toLowerCase() as Lowercase<typeof name>;
  const part = formats.find((given) => syntaxOf(given)?.name === name) ?? parts[entry]?.();
  if (part) return { ...syntaxOf(part)!, guessed };
  throw toError({
    code: 'invalid_argument',
    text: `the input ${guessed ? 'looks like' : 'is'} ${name}, which config-structured/lite leaves out`,
    place,
    fix: [
      guessed && foreignAdvice(text, file),
      `import { ${entry} } from 'config-structured/${entry}', and pass formats: [${entry}]`,
    ]
      .filter(Boolean)
      .join('; otherwise '),
  });
}

function customSyntax(format: Format, place: Origin): Syntax {
  const parserError = (what: string, fix: string): Error =>
    toError({ code: 'syntax_error', text: `its parser in 'formats' ${what}`, place, fix });
  return {
    name: 'this format',
    read({ text }) {
      let data: unknown;
      try {
        data = format.parse(text);
      } catch {
        throw parserError('threw', 'its message may quote a secret, so run the parser to see it');
      }
      if (dismissPromise(data)) throw parserError('gave a promise', 'use a synchronous one');
      return data;
    },
  };
}
