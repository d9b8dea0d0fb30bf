/** An environment that ignores case, as `process.env` does on Windows. */
export function caseless(variables: Record<string, string>): object {
  const real = (name) =>
    Object.keys(variables).find((key) => key.toUpperCase() === String(name).toUpperCase()) ?? name;
  return new Proxy(variables, {
    get: (target, name) => target[real(name)],
    has: (target, name) => real(name) in target,
    getOwnPropertyDescriptor: (target, name) => Object.getOwnPropertyDescriptor(target, real(name)),
  });
}
