import type { Inputs } from '../resolve/context';
import { settingsOf } from '../schema/declarations';
import type { Script } from './options';

/**
 * Takes the variables that only the `others` read out of every listing, so that they are neither
 * reported as unused nor collected by a `Rest`. A lookup by name, as in `${APP_OUT}`, still finds
 * them.
 */
export function hideOtherVariables(
  { variables, naming }: Inputs,
  script: Script,
  others: readonly Script[],
): void {
  const isOwn = variableTest([script]);
  const isOthers = variableTest(others);
  const isForeign = (name: string): boolean => isOthers(name) && !isOwn(name);
  const [stem] = naming.stems;
  if (stem !== undefined)
    for (const name of variables.names().filter(isForeign)) variables.asked.add(name);
  variables.isForeign = isForeign;
}

/** Tests whether a setting of these scripts reads a variable. Case and punctuation are ignored. */
function variableTest(scripts: readonly Script[]): (name: string) => boolean {
  let pattern: RegExp | undefined;
  return (name) => (pattern ??= patternOf(scripts)).test(normalize(name));
}

function patternOf(scripts: readonly Script[]): RegExp {
  const names = scripts
    .flatMap((script) => settingsOf(script, script.options))
    // A `Rest` at the root would match every variable with the prefix.
    .filter(({ declared }) => !declared.type?.isRest || declared.path.includes('/', 1))
    .flatMap(({ variables }) => variables.map((name) => normalize(name).replaceAll('*', '.+')));
  return new RegExp(`^(${[...new Set(names)].join('|')})(_FILE)?$`);
}

function normalize(name: string): string {
  return name.toUpperCase().replace(/[^A-Z\d*\x80-\uffff]+/g, '_');
}
