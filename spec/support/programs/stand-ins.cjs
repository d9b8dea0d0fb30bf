/* References and `${…}` that stand for a value, and the variables, files and answers behind them. */
const { isMapping, outsideText } = require('./data.cjs');
const { randomTarget, slashed } = require('./shape.cjs');

/** Sets a variable, a file or a source's answer, and notes how a reload may change it. */
function provide(draft, table, name, make) {
  draft.inputs[table][name] = make();
  draft.changes.push({ table, name, make });
}

/** Sets a variable for real, in a dotenv file or in a folder of secrets. */
function provideVariable(draft, name, make, fileName = name) {
  const { random, options, inputs } = draft;
  const place = random.pick(['env', 'dotenv', 'dotenv', 'secrets_dir']);
  const holder = options[place] && place !== 'env' && random.pick([options[place]].flat());
  if (!holder) return provide(draft, 'env', name, make);
  if (place === 'secrets_dir')
    return provide(
      draft,
      'files',
      `${holder}/${fileName.replaceAll('/', '_')}`,
      fileContent(draft, () => outsideText(random, make())),
    );
  if (/[^\w.-]/.test(name)) return provide(draft, 'env', name, make);
  const line = () => dotenvValue(draft, name, outsideText(random, make()));
  const lines = (inputs.files[holder] ??= {});
  lines[name] = line();
  draft.changes.push({ table: 'files', name: holder, make: () => ({ ...lines, [name]: line() }) });
}

/** What follows the `=` of a dotenv line. */
function dotenvValue(draft, name, text) {
  const { random, rates } = draft;
  if (random.chance(rates.bad / 3))
    return random.pick([`"\\t${text}"`, `"${text}`, `x\n${name}=y`]);
  if (/^[\w.:/@,-]+$/.test(text) && random.chance(rates.template * 1.5))
    return random.either(
      () => `\${${name}:-${text}}`,
      () => '${UNSET:-}',
      () => template(draft, () => text, { type: { isa: 'Str' } }),
      () => template(draft, () => text, { type: { isa: 'Str' } }),
    );
  return /^[\w.:/@,-]*$/.test(text) || text.includes("'") ? text : `'${text}'`;
}

/** Mostly the text, but now and then a blank, nothing, or what another tool should have replaced. */
function unreliable(draft, make) {
  const { random, rates } = draft;
  return () => {
    if (random.chance(rates.blank)) return random.pick(['', ' ', undefined]);
    if (!random.chance(rates.bad)) return make();
    return random.pick([`encrypted:${make()}`, `$(${someVariable(draft)})`, `${make()}/(!)`]);
  };
}

function someVariable({ random, inputs }) {
  return random.pick(Object.keys(inputs.env)) ?? 'UNSET';
}

/** A file's text, which is rarely too large to be read. */
function fileContent({ random, rates }, make) {
  return () => (random.chance(rates.bad / 4) ? { $mebibytes: 1.1 } : make());
}

/** The ref under which a source gives a value. Some refs are used twice, or overlap. */
function fetched(draft, source, make, node) {
  const { random, rates } = draft;
  const used = draft.references.filter((other) => other.source === source);
  const earlier = used.length > 0 && random.chance(rates.sharing) && random.pick(used).ref;
  if (earlier && random.chance(0.6))
    return random.chance(0.85) ? earlier : random.pick([earlier.toLowerCase(), `./${earlier}`]);
  const asText = unreliable(draft, () => outsideText(random, make()));
  let ref = `${node.secret ? 'S' : 'R'}${random.serial()}`;
  if (source === 'env')
    provideVariable(draft, random.chance(rates.bad) ? `${ref}_FILE` : ref, asText);
  else if (source === 'file') provide(draft, 'files', ref, fileContent(draft, asText));
  else {
    const ending = node.fields && random.chance(0.4) ? '/' : '';
    ref = earlier ? overlapping(random, earlier) : `app/${ref}${ending}`;
    provide(draft, 'answers', ref, () => answer(draft, make, asText));
  }
  draft.references.push({ source, ref });
  const fields = Object.entries(node.fields ?? {});
  if (node.secret || fields.some(([, field]) => field.secret))
    draft.secrets.push({ source, ref, keys: fields.map(([key]) => key) });
  return ref;
}

function overlapping(random, ref) {
  return random.pick([`${ref}#pw`, `${ref}/pw`, `${ref}/`, `${ref}:2`, `${ref}?version=2`, 'app/']);
}

function answer({ random, rates }, make, asText) {
  if (random.chance(rates.bad + rates.blank / 4))
    return random.pick([{ $throws: 'it is down' }, { $throws: 'it is down' }, { $bytes: 'ÿþý' }]);
  if (random.chance(0.05)) return { $bytes: outsideText(random, make()) };
  return random.chance(0.5) ? asText() : make();
}

function randomSource({ random, rates, sources }) {
  if (random.chance(rates.bad)) return random.pick(['stroe', 'nowhere']);
  return random.pick(['env', 'file', ...Object.keys(sources), ...Object.keys(sources)]);
}

function reference(draft, make, node) {
  const { random, rates } = draft;
  if (draft.secrets.length > 0 && random.chance(rates.leak)) return leakingReference(draft, make);
  const source = randomSource(draft);
  const ref = fetched(draft, source, make, node);
  if (random.chance(rates.template / 3)) return { source, ref: template(draft, () => ref, {}) };
  // Half a reference takes its other half from a lower layer.
  if (random.chance(0.06)) return random.pick([{ ref }, { ref }, { source }]);
  return { source, ref };
}

/** A reference to what is a secret elsewhere, to a part of that or all of it, or one made from it. */
function leakingReference(draft, make) {
  const { random } = draft;
  const { source, ref, keys = [] } = random.pick(draft.secrets);
  if (random.chance(0.15)) return { source: randomSource(draft), ref: `\${${source}:${ref}}` };
  if (source === 'env') return { source, ref: random.pick([ref, ref.toLowerCase()]) };
  if (source === 'file') return { source, ref: random.pick([ref, `./${ref}`]) };
  if (random.chance(0.3)) return { source, ref };
  const ofKey = `${ref}${ref.endsWith('/') ? '' : '#'}${random.pick(keys)}`;
  const related = keys.length > 0 ? ofKey : overlapping(random, ref);
  if (!Object.hasOwn(draft.inputs.answers, related)) provide(draft, 'answers', related, make);
  return { source, ref: related };
}

/** What stands inside a `${…}` that gives a secret. */
function leakedName(draft, make) {
  const targets = draft.random.times(3, 3, () => randomTarget(draft));
  const setting = targets.find(({ node }) => node.secret && node.type && !node.type.isMapping);
  if (setting && draft.random.chance(0.5)) return slashed(setting.keys);
  const { source, ref } = leakingReference(draft, make);
  return source === 'env' && !ref.includes('$') ? ref : `${source}:${ref}`;
}

/** Text in which a secret is all, a part, or a field of some JSON. */
function leakingTemplate(draft, make) {
  const secret = `\${${leakedName(draft, make)}}`;
  const data = make();
  if (!isMapping(data)) return draft.random.pick([secret, secret, `x-${secret}`]);
  return JSON.stringify({ ...data, [draft.random.pick(Object.keys(data)) ?? 'host']: secret });
}

const MALFORMED = [
  '${',
  '${}',
  '${A B}',
  '${A:-b',
  '${/no/such}',
  '${/db/*}',
  '${store:app/none:-b}',
  '${HOST:8080}',
  '${urlencode:}',
  '${/}',
  '${A}${B}${C}${D}',
  '${A:-'.repeat(101),
];

function template(draft, make, node) {
  const { random, rates } = draft;
  if (random.chance(rates.bad)) return random.pick(MALFORMED);
  if (random.chance(rates.bad / 2)) return `$${someVariable(draft)}`;
  if (draft.secrets.length > 0 && random.chance(rates.leak)) return leakingTemplate(draft, make);
  const variable = () => fetched(draft, 'env', make, node);
  const maybeSet = () => (random.chance(0.5) ? variable() : 'UNSET');
  const plain = () => outsideText(random, make());
  const fallback = () => {
    if (random.chance(0.2)) return template(draft, make, node);
    return isMapping(make()) || random.chance(0.15) ? '' : plain();
  };
  const operator = () => random.pick([':-', ':-', ':-', '-', ':+', '+']) + fallback();
  const fromSource = () => {
    const source = randomSource(draft);
    const mayFallBack = source === 'env' || draft.sources[source] === 'batch';
    const tail = random.chance(mayFallBack ? 0.4 : rates.bad) ? operator() : '';
    return `\${${source}:${fetched(draft, source, make, node)}${tail}}`;
  };
  const setting = rates.isa && random.chance(0.5) && ofSetting(draft, node, operator);
  if (setting) return setting;
  const whole = random.either(
    () => `\${${variable()}}`,
    () => `\${${variable()}}`,
    () => `\${${maybeSet()}${operator()}}`,
    () => `\${${maybeSet()}${operator()}}`,
    () => `\${${variable()}:?it is needed}`,
    () => `\${env:${maybeSet()}}`,
    fromSource,
    fromSource,
    () => ofSetting(draft, node, operator) ?? fromSource(),
    () => ofSetting(draft, node, operator) ?? fromSource(),
  );
  // A YAML block leaves a line end after a placeholder.
  if (node.isSection && random.chance(0.15)) return `${whole}\n`;
  if (typeof make() !== 'string' || node.isTag || random.chance(0.7)) return whole;
  const url = `https://app:${whole}@h.example.com/`;
  return random.pick([
    `x-${whole}`,
    url,
    `${whole}${whole}`,
    `\${urlencode:${whole}}`,
    `$${whole}`,
  ]);
}

/** Names another setting: mostly one whose value fits, and is no secret where that would fail. */
function ofSetting(draft, node, operator) {
  const { random, rates } = draft;
  const kindOf = ({ type }) => type?.isa?.replace('[s]', '');
  const suits = ({ node: other }) =>
    other !== node &&
    (kindOf(other) === kindOf(node) || kindOf(node) === 'Str') &&
    (node.secret || !other.secret || random.chance(rates.leak));
  const targets = random.times(4, 4, () => randomTarget(draft));
  const target = random.chance(0.15 + rates.bad) ? targets[0] : targets.find(suits);
  return target && `\${${slashed(target.keys)}${random.chance(0.3) ? operator() : ''}}`;
}

module.exports = { provide, provideVariable, reference, template, unreliable };
