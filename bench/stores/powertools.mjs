import { getParametersByName } from '@aws-lambda-powertools/parameters/ssm';

export async function read(keys) {
  const names = keys.map((key) => `/app/${key}`);
  const wanted = Object.fromEntries(names.map((name) => [name, {}]));
  const values = await getParametersByName(wanted, { decrypt: true });
  return names.map((name) => values[name]);
}
