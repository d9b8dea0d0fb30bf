/* Makes a program as small as it can be while it still shows something. */

/** The paths of all parts of some JSON data, the larger parts first. */
function pathsIn(data) {
  const found = [{ part: data, path: [] }];
  for (const { part, path } of found)
    if (typeof part === 'object' && part !== null)
      for (const key of Object.keys(part).reverse())
        found.push({ part: part[key], path: [...path, key] });
  return found.slice(1).map(({ path }) => path);
}

/** A copy without the part at this path, or `undefined` if there is no such part. */
function without(data, path) {
  const copy = JSON.parse(JSON.stringify(data));
  const holder = path.slice(0, -1).reduce((part, key) => part?.[key], copy);
  const key = path.at(-1);
  if (typeof holder !== 'object' || holder?.[key] === undefined) return undefined;
  if (Array.isArray(holder)) holder.splice(key, 1);
  else delete holder[key];
  return copy;
}

/** Removes parts one at a time, for as long as `await stillShows(program)` holds. */
async function shrink(program, stillShows) {
  let smallest = program;
  for (const path of pathsIn(program)) {
    const smaller = without(smallest, path);
    if (smaller && (await stillShows(smaller))) smallest = smaller;
  }
  return smallest === program ? program : shrink(smallest, stillShows);
}

module.exports = { shrink };
