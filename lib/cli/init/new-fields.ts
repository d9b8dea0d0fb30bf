/* Drafts a field for a variable that points into a section, such as `APP_SERVERS_0_TOKEN`. */
import { OutsideText } from '../../data/value';
import type { Naming } from '../../variables/names';
import { canDeclare, leafOf, type Draft } from './draft';
import { labelIn } from './labels';
import { keyFor } from './new-leaves';
import { isSecretName } from './secrets';

/** A key `isa`, `source` or `ref` could make the section look like a leaf or a reference. */
const FIELD_NAME = /^(?!(ISA|SOURCE|REF)$)[A-Z]/;

/**
 * Adds an optional field, which is read from the variables whose names end in `words`. Those are
 * spelt as `written` in the dotenv file. Adds nothing if they could mean another field.
 */
export function addField(section: Draft, words: string, written: string, naming: Naming): void {
  const { fields, column } = section;
  const { separator } = naming;
  const key = keyFor(written, () => true);
  const isSpeltRight = FIELD_NAME.test(words) && naming.spell(key).includes(words);
  const isOneKey = separator === '_' || !words.includes(separator);
  const overlaps = (other: string): boolean =>
    (words + separator).startsWith(other + separator) || other.startsWith(words + separator);
  const isTaken = [...fields].some(
    ([name, { form }]) => form === 'Rest' || naming.spell(name).some(overlaps),
  );
  if (!isSpeltRight || !isOneKey || isTaken || !canDeclare(key)) return;
  const field = {
    name: key,
    // Other items have no value. The variables' own values are added when they are bound.
    samples: [{ value: new OutsideText('') }],
    inSecretContext: column.inSecretContext || isSecretName(column.name),
    label: labelIn(key),
  };
  fields.set(key, leafOf(field));
}
