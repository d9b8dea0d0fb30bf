import { ConfigError, layers, load } from 'config-structured';
import { folder } from './folder';

/** Options under which every problem throws, and the machine's variables play no part. */
export const STRICT = { on_typecheck_error: 'fail', on_unknown_key: 'fail', env: {} } as const;

export function strict(structure, config, options = {}) {
  return load({ structure, config, ...STRICT, ...options });
}

/** Loads with the default policy, and keeps the warnings. */
export function lenient(structure, config, options = {}) {
  const warnings = [];
  const on_warning = (issue) => warnings.push(issue);
  return { c: load({ structure, config, env: {}, on_warning, ...options }), warnings };
}

/** The value that `config` gives the one leaf `v` of this type. */
export function valueAs(isa, config, options = {}) {
  return strict({ v: { isa } }, config, options).v();
}

/** The data of one file, with no structure to decide its types. */
export function dataOf(name, content, options = {}) {
  return layers({ filename: name, cwd: folder({ [name]: content }), env: {}, ...options }).data();
}

/** The ConfigError that `action` throws. Anything else fails the test. */
export function failure(action): ConfigError {
  try {
    action();
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
  throw new Error('nothing was thrown');
}

export async function rejection(promise): Promise<ConfigError> {
  await expect(promise).rejects.toBeInstanceOf(ConfigError);
  return promise.catch((error) => error);
}

/** Issues as `code path`, for comparing at a glance. */
export function summary(issues): string[] {
  return issues.map(({ code, path }) => (path ? `${code} ${path}` : code));
}

export function problems(action): string[] {
  return summary(failure(action).issues);
}

/** The message with which a file is refused. */
export function syntaxError(name, text): string {
  const { issues } = failure(() => dataOf(name, text));
  expect(summary(issues)).toEqual(['syntax_error']);
  return issues[0].message;
}
