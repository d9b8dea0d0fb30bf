/* Turns a draft into a structure, by guessing the type of each leaf and whether it is a secret. */
import { isList, textOf } from '../../data/value';
import { readBytes, readDuration } from '../../isa/numbers';
import { wordsOf } from '../../structure/paths';
import { valuesOf, type Column } from './column';
import { isOptional, type Draft } from './draft';
import { isaOf, isEmpty } from './isa';
import { isSensitive } from './secrets';
import { StructureTree } from './tree';

export function guessStructure(draft: Draft): StructureTree {
  const { form, column, env } = draft;
  const fields = new StructureTree();
  for (const [key, field] of draft.fields) fields.set(key, guessStructure(field));
  if (form === 'branch') return fields;
  const keys = new StructureTree();
  if (draft.comment) keys.comments.add(draft.comment);
  if (form === 'leaf' || form === 'Rest') {
    const isa = isaOf(column);
    keys.set('isa', form === 'Rest' ? `Rest[${isa}]` : isa);
    if (draft.showsSecret || isSensitive(column)) keys.set('sensitive', true);
    else {
      const comment = betterType(column, isa);
      if (comment) keys.comments.add(comment);
    }
  } else keys.set('isa', isOptional(column) ? `Maybe[${form}]` : form);
  if (env !== undefined) keys.set('env', env);
  return fields.size > 0 ? keys.set('fields', fields) : keys;
}

/** Offers a type that may suit the leaf better, but is not chosen because it changes the value. */
function betterType(column: Column, isa: string): string | undefined {
  const texts = valuesOf(column)
    .flatMap((value) => (isList(value) ? value : [value]))
    .filter((value) => !isEmpty(value))
    .map((value) => textOf(value) ?? '');
  if (texts.length === 0) return undefined;
  if (/\bNum\b/.test(isa) && texts.some((text) => /^[1-9]\d*\.\d+0$/.test(text)))
    return 'If this is a version, use Str, which keeps a trailing zero.';
  if (!/\bStr\b/.test(isa)) return undefined;
  const words = wordsOf(column.name);
  if (texts.every((text) => readBytes(text) !== undefined))
    return 'This looks like a size. The type Bytes would give it as a number of bytes.';
  // `512m` may be minutes, mebibytes, or thousandths of a processor, so the name has to decide.
  const isAmount = /MEM|SIZE|BUFFER|HEAP|STORAGE|DISK|CPU|BYTES/.test(words);
  if (!isAmount && texts.every((text) => readDuration(text) !== undefined))
    return 'This looks like a duration. The type Duration would give it in milliseconds.';
  if (!words.includes('CPU') && texts.every((text) => readBytes(text, 1024) !== undefined))
    return 'This looks like a size. Bytes[1024] or Bytes[1000] would give it as a number of bytes.';
  return undefined;
}
