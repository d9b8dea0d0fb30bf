/*
 * The only ways in which today's build may differ from 1.2.0.
 *
 * A row allows nothing until it has `covers(difference, program)`. Add that with the change itself,
 * and keep it as narrow as you can. A difference is `{ stage, fact, before, after }`: `stage` is 0
 * for the load and 1 for the first step, `fact` is a name such as 'warnings' or 'node /db/host', and
 * `before` and `after` are text, lists of issues, or `undefined`. For issues, `lost` and `gained`
 * are those that only one side has.
 *
 * With `changesValues`, the row also allows all else that differs in that stage and later ones,
 * since it follows from the new values.
 */
const ALLOWED = [
  {
    name: "An override under merge: 'replace' keeps the values that it leaves out",
    covers: ({ stage }, program) => overridesReplaced(program, stage),
    changesValues: true,
  },
  {
    name: "renamed applies to a key that moves out of a fetched branch or a section's JSON",
    covers: ({ gained }, { options }) => gained?.some((issue) => isMovedKey(issue, options)),
    changesValues: true,
  },
  {
    name: 'A refused reload loses no secret, and so gives no advice about one',
    covers: ({ fact, lost, gained }) =>
      fact === 'result' &&
      gained?.length === 0 &&
      lost.every(({ message }) => message.includes('gives this secret no more')),
    changesValues: true,
  },
  {
    name: 'A file or a variable that is blank or outranked is not shown, and so gets no advice',
    covers: ({ lost, gained }) =>
      lost?.length > 0 &&
      lost.every(
        ({ code, message }) =>
          code === 'advice' && /: it shows (a file of secrets_dir|the secret of)/.test(message),
      ) &&
      gained.every(isAdvice),
  },
  { name: 'A load or reload reads one generation of a secrets folder' },
  { name: 'Every watch hears of every change, and refresh does not wait for an overtaken reload' },
  {
    name: 'A reload refuses an emptied key of a sensitive Rest',
    covers: ({ gained }) =>
      gained?.some(({ message }) => /one of its keys is empty now/.test(message)),
    changesValues: true,
  },
  {
    name: 'With no prefix, a shell variable that holds no JSON is not the value of a section',
    covers: ({ lost }) =>
      lost?.some(
        ({ origin, message }) => /^(USER|MAIL)$/i.test(origin?.name) && /JSON/.test(message),
      ),
    changesValues: true,
  },
  {
    name: 'Text is not split into a list at a comma inside braces',
    covers: ({ before, after }) =>
      typeof before === 'string' &&
      before !== after &&
      before.replace(/(\{\w+)","(\w+\})/g, '$1,$2') === after,
    changesValues: true,
  },
  { name: "A script that a package manager runs exits with 2 on '--' before a declared flag" },
  { name: "A store uses an ARN's region and the global agent, and tells an outage from absence" },
  {
    name: 'A map of sections has hasOwnProperty, and leaves out a bare key that lacks a value',
    covers: ({ gained }) => gained?.some(({ message }) => message.includes('has nothing after it')),
    changesValues: true,
  },
  { name: 'What 1.2.0 refused, or warned of and left undefined, is accepted' },
  // This row is last, so that advice which comes with other values counts for its own row.
  {
    name: 'A new warning has the code advice',
    covers: ({ lost, gained }) => lost?.length === 0 && gained.every(isAdvice),
  },
];

function isAdvice({ code }) {
  return code === 'advice';
}

/** Whether an override up to this stage gives a mapping for a path that has the mode 'replace'. */
function overridesReplaced({ options, steps = [] }, stage) {
  const patterns = Object.entries(options?.merge ?? {}).flatMap(([path, mode]) =>
    mode === 'replace' ? [path.split(/[./]/).filter(Boolean)] : [],
  );
  return steps.slice(0, stage).some(({ override, at = [] }) => {
    const values = at.reduceRight((inner, key) => ({ [key]: inner }), override);
    return override && patterns.some((pattern) => hasMappingAt(values, pattern));
  });
}

/** Whether it is advice on an old name whose new path lies in another branch. */
function isMovedKey({ message }, options) {
  const branchOf = (path) => path.split(/[./]/).filter(Boolean).slice(0, -1).join();
  const moves = Object.entries(options?.renamed ?? {});
  return (
    message.includes('this is an old name') &&
    moves.some(([from, to]) => branchOf(from) !== branchOf(to))
  );
}

function hasMappingAt(value, [key, ...laterKeys]) {
  if (typeof value !== 'object' || value === null) return false;
  if (key === undefined) return !Array.isArray(value);
  const parts = key === '*' ? Object.values(value) : [value[key]];
  return parts.some((part) => hasMappingAt(part, laterKeys));
}

module.exports = { ALLOWED };
