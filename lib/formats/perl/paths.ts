/* The path functions of File::Basename and File::Spec. Unlike Node's, they keep `..`. */

/** `absolute` resolves a name against the working directory. */
type PathFunction = (args: string[], absolute: (name: string) => string) => string;

/** A drive, or a share such as `//server/share`. */
const VOLUME = /^(?:[A-Za-z]:|\/\/[^/]+\/[^/]+)/;

const NAME = /^(?:File::Basename::(?=dirname)|File::Spec(?:->|::Functions::)(?!dirname))?(\w+)$/;

const FUNCTIONS: Record<string, PathFunction> = { dirname, catdir, catfile, rel2abs };

/** Finds a path function by its name, with or without its module. */
export function pathFunction(name: string): PathFunction | undefined {
  const bare = NAME.exec(name)?.[1] ?? '';
  if (!Object.hasOwn(FUNCTIONS, bare)) return undefined;
  return (args, absolute) =>
    VOLUME.test(absolute('.')) ? onWindows(bare, args, absolute) : FUNCTIONS[bare]!(args, absolute);
}

/** Removes the volume and applies the Unix rules to the rest, because Windows also accepts `/`. */
function onWindows(name: string, args: string[], absolute: (name: string) => string): string {
  const [first = '', ...others] = args.map((arg) => arg.replaceAll('\\', '/'));
  if (name === 'rel2abs')
    return onWindows('catdir', absoluteParts(first, others[0], absolute), absolute);
  const volume = VOLUME.exec(first)?.[0] ?? '';
  const isShare = volume.length > 2;
  const afterVolume = first.slice(volume.length) || (isShare ? '/' : '');
  const path = FUNCTIONS[name]!(args.length > 0 ? [afterVolume, ...others] : [], absolute);
  return isShare && path === '/' ? volume : volume + path;
}

/** The parts that make a Windows path absolute. `/a` lacks a volume, and `D:a` a directory. */
function absoluteParts(
  path: string,
  base: string | undefined,
  absolute: (name: string) => string,
): string[] {
  if (/^[A-Za-z]:(?!\/)/.test(path)) return [absolute(base || path.slice(0, 2)), path.slice(2)];
  if (VOLUME.test(path)) return [path];
  if (path[0] === '/') return [absolute('/'), path];
  return base ? [...absoluteParts(base, undefined, absolute), path] : [absolute('.'), path];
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
  return parts.length > 0 ? normalizePath(`${parts.join('/')}/`) : '';
}

function catfile(parts: string[]): string {
  const directory = catdir(parts.slice(0, -1));
  return (
    (/[^/]$/.test(directory) ? `${directory}/` : directory) + normalizePath(parts.at(-1) ?? '')
  );
}

function rel2abs([path = '', base]: string[], absolute: (name: string) => string): string {
  if (/^(\/|[A-Za-z]:\/)/.test(path)) return normalizePath(path);
  return catdir([base ? rel2abs([base], absolute) : absolute('.'), path]);
}

function normalizePath(path: string): string {
  const steps = path.split('/').filter((step) => step !== '' && step !== '.');
  if (path[0] !== '/') return steps.join('/') || (path && '.');
  const first = steps.findIndex((step) => step !== '..');
  return `/${first < 0 ? '' : steps.slice(first).join('/')}`;
}
