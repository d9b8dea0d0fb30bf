/* Asks a validator, such as zod's or arktype's, for its JSON Schema. */
import { setTimeout } from 'node:timers/promises';
import { equal } from '../../../data/equal';
import { isRegExp, own, type Mapping } from '../../../data/value';
import { describeThrown, toError } from '../../../issues/wording';
import { OMISSION } from './json-shape';

/** The Standard JSON Schema interface. */
export interface Validator {
  '~standard': { vendor: string; jsonSchema?: { input(options: object): Mapping } };
}

/** What zod knows of a schema or of a check. */
interface ZodPart {
  _zod: { def: ZodDefinition };
}

interface ZodContext {
  zodSchema: ZodPart;
  jsonSchema: Mapping;
}

interface ZodDefinition {
  type?: string;
  check?: string;
  checks?: ZodPart[];
  pattern?: unknown;
  defaultValue?: unknown;
  in?: ZodPart;
  out?: ZodPart;
}

/** Long enough for `Date.now` to change. */
const CLOCK_STEP_MS = 5;

const ADD_A_TYPE = 'Add it as a custom type.';
const TRANSFORM = `Its transformation is not converted, so the value stays as it is. ${ADD_A_TYPE}`;

/** What zod leaves out of a JSON Schema without saying so, by the kind of schema or check. */
const ZOD_OMISSIONS: Record<string, string> = {
  custom: `Its refinement is not converted. ${ADD_A_TYPE}`,
  pipe: TRANSFORM,
  transform: TRANSFORM,
  overwrite: TRANSFORM,
  catch: 'Its fallback is not converted, so a bad value is now an error.',
};

export function isValidator(value: unknown): value is Validator {
  return Object(value) === value && '~standard' in (value as object);
}

export async function jsonSchemaOf(validator: Validator, name: string): Promise<Mapping> {
  const place = { kind: 'file', name } as const;
  const { jsonSchema, vendor } = validator['~standard'];
  if (!jsonSchema) {
    const text = 'this validator cannot give a JSON Schema';
    const fix = "export what its library's own converter gives, such as toJsonSchema(schema)";
    throw toError({ code: 'invalid_structure', text, place, fix });
  }
  const convert = (override: (context: ZodContext) => void): Mapping => {
    // Each library reads its own options: the first two are zod's, and the third is arktype's.
    const libraryOptions = { unrepresentable: 'any', override, fallback };
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
  };
  try {
    // zod does not show whether a default is a function, so each is read at two different times.
    const defaults = new Map<ZodPart, unknown>();
    convert(({ zodSchema }) => defaults.set(zodSchema, zodSchema._zod.def.defaultValue));
    await setTimeout(CLOCK_STEP_MS);
    const schema = convert((context) => {
      noteZodOmissions(context);
      dropChangingDefault(context, defaults.get(context.zodSchema));
    });
    const warning = 'A JSON Schema does not show transformations. Check whether there were any.';
    return vendor === 'zod' ? schema : { ...schema, [`${OMISSION}unknown`]: warning };
  } catch (thrown) {
    const text = `asking the validator for a JSON Schema threw ${describeThrown(thrown, false)}`;
    throw toError({ code: 'invalid_structure', text, place });
  }
}

function dropChangingDefault({ zodSchema, jsonSchema }: ZodContext, earlier: unknown): void {
  if (earlier === undefined || equal(earlier, zodSchema._zod.def.defaultValue)) return;
  delete jsonSchema.default;
  jsonSchema[`${OMISSION}default`] = 'Its default is left out, because it changes with each call.';
}

function noteZodOmissions({ zodSchema, jsonSchema }: ZodContext): void {
  const { def } = zodSchema._zod;
  for (const { type, check, pattern } of [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)]) {
    const kind = check ?? type ?? '';
    const omission = own(ZOD_OMISSIONS, kind);
    if (omission) jsonSchema[OMISSION + kind] = omission;
    if (/^(date|bigint|map|set|symbol|function|nan|file)$/.test(kind))
      jsonSchema[OMISSION + kind] = `JSON has no ${kind}, so this is not checked. ${ADD_A_TYPE}`;
    if (isRegExp(pattern) && /[ims]/.test(pattern.flags))
      jsonSchema[`${OMISSION}flags`] = `The flags of its pattern, '${pattern.flags}', are lost.`;
  }
  if (isStringBool(def)) {
    jsonSchema.type = 'boolean';
    jsonSchema[`${OMISSION}pipe`] = 'Bool reads only true/false, yes/no, on/off and 1/0.';
  }
  // zod omits a default that is given after a transformation, since it is not an input.
  if (def.type === 'default' && !('default' in jsonSchema)) {
    if (jsonSchema.type === typeof def.defaultValue) jsonSchema.default = def.defaultValue;
    else jsonSchema[`${OMISSION}default`] = 'Its default is left out.';
  }
}

function isStringBool(def: ZodDefinition): boolean {
  return def.in?._zod.def.type === 'string' && def.out?._zod.def.type === 'boolean';
}

function fallback({ base, code }: { base: Mapping; code: string }): Mapping {
  return { ...base, [OMISSION + code]: `Its ${code} is not converted. ${ADD_A_TYPE}` };
}
