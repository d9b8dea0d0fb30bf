/* The keys that a branch is given and does not declare. */
import { isMapping, type Mapping } from '../data/value';
import { nearMiss } from '../issues/suggest';
import { placeOf, type Entry } from '../layers/merge';
import { reportUnknownKey } from '../structure/unknown-key';
import type { Choice } from './choice';
import { reserve, type Context } from './context';

export function reportUnknownKeys(choice: Choice, context: Context): void {
  const { declared, entries, path } = choice;
  for (const entry of entries) {
    const { value, layer } = entry;
    if (!isMapping(value)) continue;
    const keys = undeclaredKeys(choice, value);
    if (layer.foreign && keys.length > 0) doubtForeignKeys(choice, entry, keys, context);
    for (const key of layer.foreign ? [] : keys) {
      reserve(context);
      // A key of a secret may be the rest of a value, unless it is plainly a slip.
      const told = layer.hidden && !nearMiss(key, declared.children!.keys()) ? '…' : key;
      const part = entry.parts?.get(key);
      reportUnknownKey(
        declared,
        path,
        told,
        part ? placeOf(part) : layer.placeOf(value, key),
        context.report,
      );
    }
  }
}

function undeclaredKeys(
  { declared: { children, dropped }, parent }: Choice,
  value: Mapping,
): string[] {
  return Object.keys(value).filter(
    (key) =>
      !children!.has(key) &&
      !dropped?.has(key) &&
      value[key] !== undefined &&
      // This is how a JSON file tells an editor where its schema is.
      (key !== '$schema' || parent),
  );
}

/** A secret may hold more than is asked of it, but hardly nothing of it. Its keys are not told. */
function doubtForeignKeys(
  { declared, path }: Choice,
  entry: Entry,
  keys: readonly string[],
  { report }: Context,
): void {
  const { reference } = entry.layer;
  const fields = [...declared.children!.keys()];
  const lacking = fields.filter((field) => !Object.hasOwn(entry.value as Mapping, field));
  // Its ref is not told either, since that may have been made from a secret.
  const giver = reference ? `what source '${reference.source}' gives` : 'its value';
  const problem = {
    path,
    place: placeOf(entry),
    fix: 'give the keys there the names of the fields',
  };
  if (lacking.length > 0 && lacking.length === fields.length) {
    const code = reference?.source === 'env' ? 'advice' : 'doubtful_input';
    const text = `${giver} has none of the keys ${fields.slice(0, 10).join(', ')}`;
    return report.add({ code, text, ...problem });
  }
  const meant = lacking.slice(0, 30).find((field) => nearMiss(field, keys.slice(0, 100)));
  const text = `${giver} lacks '${meant}', but has a key that is nearly that`;
  if (meant) report.add({ code: 'advice', text, ...problem });
}
