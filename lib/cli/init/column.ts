/*
 * A column is all the values found at one path of the structure: one from each file, and one from
 * each item of a list. In `[{ port: 80 }, { port: 443 }]`, the column `port` holds 80 and 443.
 */
import { isList, isMapping, type Mapping } from '../../data/value';
import { labelIn, type Label } from './labels';
import { isSecretName, isSecretPairValue } from './secrets';

export interface Sample {
  value: unknown;
  /** Whether the value is from one of several layers, so another layer may add missing keys. */
  partial?: boolean;
}

export interface Column {
  /** The key under which the values were found. */
  name: string;
  samples: Sample[];
  /** Whether the key is missing from at least one item. */
  missingInSomeItem?: boolean;
  /** Whether the context marks the values as secret, as a parent branch named `secrets` does. */
  inSecretContext?: boolean;
  /** The key of the mapping that has this key. */
  parent?: string;
  /** Set if the name says that digits here are not an amount. */
  label?: Label | undefined;
}

export function valuesOf({ samples }: Column): unknown[] {
  return samples.map(({ value }) => value);
}

/** A column for each key of the mappings, in the order in which the keys first appear. */
export function fieldsOf(column: Column): Map<string, Column> {
  const mappings = column.samples.filter(({ value }) => isMapping(value));
  const inSecretContext = column.inSecretContext || isSecretName(column.name);
  const parent = column.name;
  const inheritedLabel = /versions$/i.test(parent) ? 'version' : undefined;
  const newField = (name: string): Column => {
    const label = labelIn(name) ?? inheritedLabel;
    return { name, samples: [], inSecretContext, parent, label };
  };
  const fields = new Map<string, Column>();
  for (const { value: mapping, partial } of mappings) {
    for (const [name, value] of Object.entries(mapping as Mapping)) {
      const field = fields.get(name) ?? newField(name);
      field.samples.push({ value, partial });
      field.inSecretContext ||= isSecretPairValue(mapping as Mapping, name);
      fields.set(name, field);
    }
  }
  const completeCount = countComplete(mappings);
  for (const field of fields.values())
    field.missingInSomeItem = countComplete(field.samples) < completeCount;
  return fields;
}

/**
 * One column for the elements of all the lists in `column`. Layers replace a list and do not merge
 * it, so an element is never partial.
 */
export function elementsOf(column: Column): Column {
  const lists = valuesOf(column).filter(isList);
  const samples = lists.flatMap((list) => list.map((value) => ({ value })));
  return { ...column, samples, missingInSomeItem: false };
}

/** Joins the columns of several keys into one, for a map or a `Rest`, whose values share a type. */
export function mergeColumns(name: string, fields: readonly Column[]): Column {
  return {
    name,
    samples: fields.flatMap(({ samples }) => samples),
    inSecretContext: fields.some((field) => field.inSecretContext || isSecretName(field.name)),
    label: labelIn(name) ?? fields.find(({ label }) => label)?.label,
  };
}

function countComplete(samples: readonly Sample[]): number {
  return samples.filter(({ partial }) => !partial).length;
}
