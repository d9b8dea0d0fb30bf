export const EXTENSIONS = {
  JSON: ['.json'],
  JSON5: ['.json5', '.jsonc'],
  YAML: ['.yaml', '.yml'],
  TOML: ['.toml'],
  Perl: ['.pl'],
};

export type FormatName = keyof typeof EXTENSIONS;

/** Patterns for the start of each format. The first match wins. Text that matches none is YAML. */
const OPENINGS: [RegExp, FormatName][] = [
  [/^[\w -]+:(\s|$)/, 'YAML'],
  [/^(\/[/*]|\{\s*(\/[/*]|\}\s*($|\/)|$))/, 'JSON'],
  [/^\{\s*"([^"\\]|\\.)*"(?!\s*(=>|[,.]))/, 'JSON'],
  [/^\{\s*('[^']*'\s*:|[^\s'",=]+\s*:(\s|["'[{]))/, 'YAML'],
  // Any other text in braces is Perl. YAML would silently read `{ a => 1 }` as a single key.
  [/^([{(]|\+\s*\{|=[a-z]|[$@%][\w:]+\s*=|(my|our)\s*[$@%(]|__END__)/, 'Perl'],
  [/^((use|no|package|sub|do|require)\s+[^\s=]|return\s*[+{($\\]|['"]?[\w-]+['"]?\s*=>)/, 'Perl'],
  [/^\[\s*([{\]]|[^\]\n]*(,|\n))/, 'JSON'],
  [
    /^(\[|([\w-]+|"[^"\n]*"|'[^'\n]*')([ \t]*\.[ \t]*([\w-]+|"[^"\n]*"|'[^'\n]*'))*[ \t]*=)/,
    'TOML',
  ],
];

const OPENING_LENGTH = 2000;

/**
 * Guesses the format from the start of the text, after any `#` comments. Returns `undefined` if the
 * text has nothing but comments.
 */
export function formatOfText(text: string): FormatName | undefined {
  const start = skipComments(text, 0);
  if (start === text.length) return undefined;
  const resumeAt = text[start] === '{' ? skipComments(text, start + 1) : start + 1;
  const opening = text.charAt(start) + text.slice(resumeAt, resumeAt + OPENING_LENGTH);
  const format = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1] ?? 'YAML';
  // JSON has no `#` comments. YAML has them, and can read JSON too.
  return format === 'JSON' && text.slice(0, resumeAt).includes('#') ? 'YAML' : format;
}

/** Suggests a fix for a file that seems to be in an unsupported format, such as INI. */
export function foreignAdvice(text: string, name = ''): string | undefined {
  const start = skipComments(text, 0);
  const opening = text.slice(start, start + OPENING_LENGTH);
  if (
    /\.[cm]?[jt]s$/i.test(name) ||
    /^(module\.exports|export default|import|const) /m.test(opening)
  )
    return 'if this is a JavaScript module, import it and pass its object';
  const setsVariable =
    /^(export )?[A-Z][A-Z\d_]*=/.test(opening) && !/\.(ini|properties)$/i.test(name);
  if (setsVariable || /\.env(\.[\w.-]+)?$/i.test(name))
    return "if this is a .env file, pass it as the 'dotenv' option";
  // A Perl file can also have any extension, and the Perl parser's own fix is more useful.
  if ((name || /^[;<]/.test(opening)) && formatOfText(text) !== 'Perl')
    return "if this is INI or another format, give a parser for it in the 'formats' option";
  return undefined;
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
