/* `init --from`: converts a schema that a project already has. */
import { holds, mapScalars, plain, textOf, type Mapping } from '../../../data/value';
import type { Layer } from '../../../inputs/input';
import type { CustomType } from '../../../isa/custom';
import { InvalidIsa, parseIsa } from '../../../isa/parse';
import { ConfigError, type Issue } from '../../../issues/issue';
import { policyOf } from '../../../issues/policy';
import { Report } from '../../../issues/report';
import { toIssue } from '../../../issues/wording';
import { readStructure } from '../../../structure/structure';
import { loadCall, type LoadOptions, type Printout } from '../print';
import type { StructureTree } from '../tree';
import { trialLoad } from '../trial';
import { fromConvict } from './convict';
import { fromJsonSchema } from './json-schema';
import type { Kind } from './kind';
import { readSchema } from './read';
import { fromStructure } from './structure';
import { prepareValues } from './values';

export async function fromSchema(
  name: string,
  given: LoadOptions,
): Promise<Printout & { issues: Issue[] }> {
  const { kind, layer, warnings } = await readSchema(name);
  const isOwn = kind === 'structure';
  const convert = kind === 'convict schema' ? fromConvict : fromJsonSchema;
  const structure = isOwn ? fromStructure(layer.data) : convert(plain(layer.data) as Mapping);
  const faults = checkAndPrepare(structure, isOwn ? layer : { ...layer, data: structure.toData() });
  const interpolate = isOwn ? given.interpolate : keepDefaultsAsText(structure, given.interpolate);
  const loadOptions = { ...given, interpolate };
  const advice = Array.from(structure.allComments(), ([path, text]) =>
    toIssue({ code: 'advice', path, text }),
  );
  const conflicts = isOwn ? [] : await variableConflicts(structure, loadOptions);
  const header = headerComment(kind, loadOptions);
  return {
    structure,
    header,
    loadOptions,
    issues: [...warnings, ...advice, ...faults, ...conflicts],
  };
}

/** Finds the settings for which `env_prefix` or `env_separator` would derive the same variable. */
async function variableConflicts(structure: StructureTree, options: LoadOptions): Promise<Issue[]> {
  if ((options.env_prefix ?? options.env_separator) === undefined) return [];
  const issues = await trialLoad(structure, [], options);
  return issues.filter(({ code }) => code === 'env_conflict');
}

/** Reads the structure as `load` would, prepares its values, and returns its faults. */
function checkAndPrepare(structure: StructureTree, layer: Layer): Issue[] {
  const report = new Report(policyOf({ on_warning() {} }));
  const root = readStructure(layer, standInTypes(structure), report);
  // A key that cannot be declared has a comment already.
  const faults = report.close().filter(({ code }) => code !== 'reserved_key');
  // A mark such as `secret: true` has no effect, so the default of that secret would be printed.
  if (faults.some(({ message }) => message.includes("did you mean 'sensitive'")))
    throw new ConfigError(faults);
  prepareValues(structure, root);
  return faults;
}

/** The custom types of a structure file are in the program, so each gets a comment. */
function standInTypes(structure: StructureTree): Record<string, CustomType> {
  const types: Record<string, CustomType> = {};
  for (const node of structure.allNodes()) {
    const isa = node.get('isa');
    for (const name of typeof isa === 'string' ? customNamesIn(isa) : []) {
      types[name] = () => true;
      node.comments.add(`Pass the type ${name} to defineStructure and to load, in 'types'.`);
    }
  }
  return types;
}

function customNamesIn(isa: string, names: readonly string[] = []): readonly string[] {
  const types = Object.fromEntries(names.map((name) => [name, () => true]));
  const type = parseIsa(isa, { types, absentBoolIsFalse: false });
  const name = type instanceof InvalidIsa && /^unknown type '([A-Z][\w:]*)'$/.exec(type.message);
  return name && names.length < 20 ? customNamesIn(isa, [...names, name[1]!]) : names;
}

/** In another library's default, `${…}` is plain text. Returns the `interpolate` that keeps it so. */
function keepDefaultsAsText(
  structure: StructureTree,
  interpolate: LoadOptions['interpolate'],
): LoadOptions['interpolate'] {
  const start = interpolate === 'shell' ? '$' : '${';
  const nodes = [...structure.allNodes()].filter((node) =>
    holds(node.get('default'), (part) => textOf(part)?.includes(start)),
  );
  if (!interpolate) return nodes.length > 0 ? false : undefined;
  const escape = (scalar: unknown): unknown =>
    typeof scalar === 'string' ? scalar.split(start).join(`$${start}`) : scalar;
  for (const node of nodes) node.set('default', mapScalars(node.get('default'), escape));
  return interpolate;
}

function headerComment(kind: Kind, loadOptions: LoadOptions): string[] {
  if (kind === 'structure')
    return ['This structure is yours to edit. Load it with the same options as its source.'];
  return [
    `This structure was converted from a ${kind}, and is yours to edit. Load it like this:`,
    '',
    ...loadCall(loadOptions),
    '',
    'The comments below say what was not converted. For the rules that differ for every setting,',
    'such as those for null and for unknown keys, see docs/migration.md in config-structured.',
  ];
}
