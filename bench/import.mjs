/** A package's exports, or its one function if it is CommonJS. */
export async function importPackage(name) {
  const namespace = await import(name);
  return name === 'convict' || name === 'config' ? namespace.default : namespace;
}
