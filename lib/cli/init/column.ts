/* All the values that stand at one place of a structure: in each file, and in each item of a list. */
import { isList, isMapping, type Mapping } from '../../data/value';
import { isSecretName, isSecretPairValue } from './secrets';

export interface Sample {
  value: unknown;
  /** Whether it is from one of several layers, so that another may give the keys that it lacks. */
  partial?: boolean;
}

export interface Column {
  /** The key that the values stand under. */
  name: string;
  samples: Sample[];
  /** Whether some item has no such key. */
  missingInSomeItem?: boolean;
  /** Whether what is around the values, such as a branch `secrets`, marks them as secret. */
  inSecretContext?: boolean;
}

export function valuesOf({ samples }: Column): unknown[] {
  return samples.map(({ value }) => value);
}

/** A column for each key of the mappings, in the order in which the keys first appear. */
export function fieldsOf(column: Column): Map<string, Column> {
  const mappings = column.samples.filter(({ value }) => isMapping(value));
  const inSecretContext = column.inSecretContext || isSecretName(column.name);
  const fields = new Map<string, Column>();
  for (const { value: mapping, partial } of mappings) {
    for (const [name, value] of Object.entries(mapping as Mapping)) {
      const field = fields.get(name) ?? { name, samples: [], inSecretContext };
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

/** The elements of all its lists. No layer adds to a list, so each element is whole. */
export function elementsOf(column: Column): Column {
  const lists = valuesOf(column).filter(isList);
  const samples = lists.flatMap((list) => list.map((value) => ({ value })));
  return { name: column.name, samples, inSecretContext: column.inSecretContext };
}

/** The values of several keys as one column, as a map has them. */
export function mergeColumns(name: string, fields: readonly Column[]): Column {
  return {
    name,
    samples: fields.flatMap(({ samples }) => samples),
    inSecretContext: fields.some((field) => field.inSecretContext || isSecretName(field.name)),
  };
}

function countComplete(samples: readonly Sample[]): number {
  return samples.filter(({ partial }) => !partial).length;
}
