/* The path functions of File::Basename and File::Spec, by Unix rules. Unlike Node's, they keep `..`. */

/** `directory` gives the working directory. */
type PathFunction = (args: string[], directory: () => string) => string;

const NAME = /^(?:File::Basename::(?=dirname)|File::Spec(?:->|::Functions::)(?!dirname))?(\w+)$/;

const FUNCTIONS: Record<string, PathFunction> = { dirname, catdir, catfile, rel2abs };

/** The function of that name, bare or with its module. */
export function pathFunction(name: string): PathFunction | undefined {
  const bare = NAME.exec(name)?.[1] ?? '';
  return Object.hasOwn(FUNCTIONS, bare) ? FUNCTIONS[bare] : undefined;
}

function dirname([path = '']: string[]): string {
  const steps = path.split('/');
  const dropSlashes = (): void => {
    while (steps.at(-1) === '') steps.pop();
  };
  dropSlashes();
  steps.pop();
  dropSlashes();
  return steps.join('/') || (path[0] === '/' ? '/' : '.');
}

function catdir(parts: string[]): string {
  return parts.length > 0 ? tidy(`${parts.join('/')}/`) : '';
}

function catfile(parts: string[]): string {
  const directory = catdir(parts.slice(0, -1));
  return (/[^/]$/.test(directory) ? `${directory}/` : directory) + tidy(parts.at(-1) ?? '');
}

function rel2abs([path = '', base]: string[], directory: () => string): string {
  if (/^(\/|[A-Za-z]:\/)/.test(path)) return tidy(path);
  return catdir([base ? rel2abs([base], directory) : directory(), path]);
}

function tidy(path: string): string {
  const steps = path.split('/').filter((step) => step !== '' && step !== '.');
  if (path[0] !== '/') return steps.join('/') || (path && '.');
  const first = steps.findIndex((step) => step !== '..');
  return `/${first < 0 ? '' : steps.slice(first).join('/')}`;
}
