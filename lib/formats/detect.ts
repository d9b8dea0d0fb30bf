import type { Format } from './formats';

/** How each format can begin. The first match decides; what matches none is YAML. */
const OPENINGS: [RegExp, Format][] = [
  [/^[\w -]+:(\s|$)/, 'YAML'],
  [/^(\/[/*]|\{\s*(\/[/*]|\}\s*($|\/)|$))/, 'JSON'],
  [/^\{\s*"([^"\\]|\\.)*"(?!\s*(=>|[,.]))/, 'JSON'],
  [/^\{\s*('[^']*'\s*:|[^\s'",=]+\s*:(\s|["'[{]))/, 'YAML'],
  // Nothing else in braces goes to YAML, which would take `{ a => 1 }` for one odd key.
  [/^([{(]|\+\s*\{|=[a-z]|[$@%]\w+\s*=|(my|our)\s*[$@%(]|__END__)/, 'Perl'],
  [/^((use|no|package|sub|do|require)\s+[^\s=]|return\s*[+{($\\]|['"]?[\w-]+['"]?\s*=>)/, 'Perl'],
  [/^\[\s*([{\]]|[^\]\n]*(,|\n))/, 'JSON'],
  [
    /^(\[|([\w-]+|"[^"\n]*"|'[^'\n]*')([ \t]*\.[ \t]*([\w-]+|"[^"\n]*"|'[^'\n]*'))*[ \t]*=)/,
    'TOML',
  ],
];

const OPENING_LENGTH = 2000;

/** Tells the format from how the text begins, once `#` comments are set aside. */
export function formatOfText(text: string): Format {
  const start = skipComments(text, 0);
  const rest = text[start] === '{' ? skipComments(text, start + 1) : start + 1;
  const opening = text.charAt(start) + text.slice(rest, rest + OPENING_LENGTH);
  const format = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1] ?? 'YAML';
  // YAML reads JSON too, and it does have such comments.
  return format === 'JSON' && text.slice(0, rest).includes('#') ? 'YAML' : format;
}

function skipComments(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    if (text[at] === '#') at = text.indexOf('\n', at) + 1 || text.length;
    else if (' \t\n'.includes(text.charAt(at))) at++;
    else break;
  }
  return at;
}
