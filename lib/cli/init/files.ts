/* Guesses a structure from config files and dotenv files. */
import { checkLimits } from '../../data/limits';
import { holds, textOf } from '../../data/value';
import type { Layer } from '../../inputs/input';
import type { Issue } from '../../issues/issue';
import { toIssue } from '../../issues/wording';
import { merge, rootCandidates } from '../../layers/merge';
import { asReference } from '../../references/reference';
import { Naming } from '../../variables/names';
import { UsageError } from '../arguments';
import { isModuleName } from '../module';
import { valuesOf } from './column';
import { countNodes, draftRoot, type Draft } from './draft';
import { certainKindOf } from './from/kind';
import { guessStructure } from './guess';
import { Expander } from './placeholders';
import { loadCall, type LoadOptions, type Printout } from './print';
import { readFiles } from './read-files';
import { requireRoom } from './room';
import { containsSecret } from './secrets';
import { markLeavesThatShowSecrets, trialLoad } from './trial';
import { addVariables, type VariableValues } from './variables';

export async function fromFiles(given: LoadOptions): Promise<Printout & { issues: Issue[] }> {
  const { config = [], dotenv = [] } = given;
  const module = config.find(isModuleName);
  if (module) throw notAConfig(module, 'a module');
  const { layers, variables, warnings } = readFiles(config, dotenv);
  const layerData = layers.map(({ data }) => data);
  layerData.forEach((data, index) => {
    const kind = certainKindOf(data);
    if (kind) throw notAConfig(config[index]!, `a ${kind}`);
  });
  requireRoom({ values: checkLimits(layerData.flatMap(Object.values), 'the input') });
  requireRoom({ settings: variables.size });

  const root = draftFor(layers, variables, given);
  requireRoom({ settings: countNodes(root) });
  const hasTemplate = holds([layerData, [...variables.values()]], (part) =>
    textOf(part)?.includes('${'),
  );
  const interpolate = given.interpolate ?? (hasTemplate ? false : undefined);
  const loadOptions = { ...given, interpolate };
  if (interpolate) await markLeavesThatShowSecrets(root, layerData, loadOptions);
  const structure = guessStructure(root);

  const hint = given.env_separator === undefined ? separatorHint(variables) : undefined;
  if (hint) {
    structure.comments.add(hint);
    warnings.push(toIssue({ code: 'advice', text: hint }));
  }
  const issues = [...warnings, ...(await trialLoad(structure, layerData, loadOptions))];
  return { structure, header: headerComment(root, loadOptions), loadOptions, issues };
}

function notAConfig(name: string, what: string): UsageError {
  return new UsageError(`${name} is ${what}, not a config; to convert it, use init --from ${name}`);
}

function draftFor(layers: readonly Layer[], variables: VariableValues, given: LoadOptions): Draft {
  const data = merge(rootCandidates(layers.toReversed())) ?? {};
  const expander = new Expander(data, variables, given, containsSecret);
  const expand = <Value>(value: Value): Value =>
    given.interpolate ? (expander.expand(value) as Value) : value;
  const partials = layers.length > 1 ? layers.map((layer) => expand(layer.data)) : [];
  const samples = [...partials.map((value) => ({ value, partial: true })), { value: expand(data) }];
  const root = draftRoot({ name: '', samples });
  // Copied before the variables are expanded: one that only another variable uses is a setting too.
  const usedByConfig = new Set(expander.used);
  const expanded = new Map([...variables].map(([name, values]) => [name, expand(values)]));
  addVariables(root, data, expanded, new Naming(given), usedByConfig);
  return root;
}

function separatorHint(variables: VariableValues): string | undefined {
  const name = [...variables.keys()].find((each) => /[^_]__[^_]/.test(each));
  return name && `If the __ in ${name} joins two keys, run init again with --env-separator __.`;
}

function headerComment(root: Draft, loadOptions: LoadOptions): string[] {
  const lines = [
    'This structure is yours to edit: add defaults and descriptions, and check what is sensitive.',
    'It fits the files that it was made from when they are loaded like this:',
    '',
    ...loadCall(loadOptions),
  ];
  if (loadOptions.interpolate === false)
    lines.push('', 'That keeps their ${…} as text. To expand it, run init with --interpolate.');
  if (hasReference(root))
    lines.push(
      '',
      "{ source, ref } is declared as data. To fetch it, declare a leaf: { isa: 'Str' }.",
    );
  return lines;
}

function hasReference({ column, fields }: Draft): boolean {
  const hasBuiltInSource = (value: unknown): boolean =>
    /^(env|file)$/.test(asReference(value)?.source ?? '');
  return valuesOf(column).some(hasBuiltInSource) || [...fields.values()].some(hasReference);
}
