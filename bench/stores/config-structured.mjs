import { ssm } from 'config-structured/aws';
import { loadAsync } from 'config-structured/lite';

export async function read(keys) {
  const each = (value) => Object.fromEntries(keys.map((key) => [key, value(key)]));
  const c = await loadAsync({
    strict: true,
    sources: { ssm: ssm() },
    structure: each(() => ({ isa: 'Str', sensitive: true })),
    config: each((key) => ({ source: 'ssm', ref: `/app/${key}` })),
  });
  return keys.map((key) => c[key](true));
}
