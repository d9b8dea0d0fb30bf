/* Finds the schema in the file that `--from` names. */
import { existsSync } from 'node:fs';
import { checkLimits } from '../../../data/limits';
import { isMapping, type Mapping } from '../../../data/value';
import type { Layer } from '../../../inputs/input';
import type { ConfigError, Issue } from '../../../issues/issue';
import { toError } from '../../../issues/wording';
import { importModule, isModuleName } from '../../module';
import { readFiles } from '../read-files';
import { requireRoom } from '../room';
import { kindOf, type Kind } from './kind';
import { isValidator, jsonSchemaOf } from './validator';

const IMPORT_TIMEOUT_MS = 30_000;

export async function readSchema(
  name: string,
): Promise<{ kind: Kind; layer: Layer; warnings: Issue[] }> {
  const { layers, warnings } =
    isModuleName(name) && existsSync(name)
      ? { layers: [await moduleLayer(name)], warnings: [] }
      : readFiles([name]);
  const layer = layers[0]!;
  const place = { kind: 'file', name } as const;
  requireRoom({ settings: checkLimits(layer.data, 'the schema', place) / 2 });
  const kind = kindOf(layer.data);
  if (!kind) throw unknownKind(name, 'if it is a config, run init without --from');
  return { kind, layer, warnings };
}

async function moduleLayer(name: string): Promise<Layer> {
  const exported = await withOutputOnStderr(() => importModule(name, IMPORT_TIMEOUT_MS));
  const schema = schemaAmong(exported);
  const data = isValidator(schema) ? await jsonSchemaOf(schema, name) : convictDefinition(schema);
  if (!isMapping(data)) throw unknownKind(name, 'make the schema its default export');
  if (Object.values(data).some(isValidator))
    throw unknownKind(name, 'export one validator for the whole config, such as z.object({ … })');
  return { data, placeOf: () => ({ kind: 'file', name }) };
}

/** Stdout is saved as the structure, so it must not get what a module logs, as dotenv does. */
async function withOutputOnStderr<Result>(run: () => Promise<Result>): Promise<Result> {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  try {
    return await run();
  } finally {
    stdout.write = write;
  }
}

/** The default export, or else the only validator that is exported. */
function schemaAmong(exported: Mapping): unknown {
  const main = exported.default;
  if (isValidator(main)) return main;
  // The exports of a CommonJS module are also the keys of its default export.
  const isOnlyExports = isMapping(main) && Object.values(main).some(isValidator);
  if (main !== undefined && !(isOnlyExports && Object.keys(main).length === 1)) return main;
  const validators = new Set(Object.values(main ?? exported).filter(isValidator));
  return validators.size === 1 ? [...validators][0] : undefined;
}

/** Many modules export `convict(schema)`. That object keeps the schema as it was written. */
function convictDefinition(exported: unknown): unknown {
  const isInstance = isMapping(exported) && typeof exported.getSchema === 'function';
  return isInstance ? exported._def : exported;
}

function unknownKind(name: string, fix: string): ConfigError {
  const text = 'this is not a structure, a convict schema, a JSON Schema or a validator';
  return toError({ code: 'invalid_structure', text, place: { kind: 'file', name }, fix });
}
