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
  const place = random.pick(['env', 'env', 'dotenv', 'secrets_dir']);
  const holder = options[place] && place !== 'env' && random.pick([options[place]].flat());
  if (!holder) return provide(draft, 'env', name, make);
  if (place === 'secrets_dir')
    return provide(draft, 'files', `${holder}/${fileName.replaceAll('/', '_')}`, () =>
      outsideText(random, make()),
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
  if (/^[\w.:/@,-]+$/.test(text) && random.chance(rates.template))
    return random.either(
      () => `\${${name}:-${text}}`,
      () => `"${template(draft, () => text, {})}"`,
      () => `"${template(draft, () => text, {})}"`,
    );
  return /^[\w.:/@,-]*$/.test(text) || text.includes("'") ? text : `'${text}'`;
}

/** Mostly the value, but now and then a blank or nothing. */
function unreliable({ random, rates }, make) {
  return () => (random.chance(rates.blank) ? random.pick(['', ' ', undefined]) : make());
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
  if (source === 'env') provideVariable(draft, ref, asText);
  else if (source === 'file') provide(draft, 'files', ref, asText);
  else {
    ref = earlier ? overlapping(random, earlier) : `app/${ref}`;
    provide(draft, 'answers', ref, () => answer(draft, make, asText));
  }
  draft.references.push({ source, ref });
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
  const source = randomSource(draft);
  const ref = fetched(draft, source, make, node);
  if (random.chance(rates.template / 3)) return { source, ref: template(draft, () => ref, {}) };
  // Half a reference takes its other half from a lower layer.
  if (random.chance(0.06)) return random.pick([{ ref }, { ref }, { source }]);
  return { source, ref };
}

const MALFORMED = ['${', '${}', '${A B}', '${/no/such}', '${HOST:8080}', '${urlencode:}', '${/}'];

function template(draft, make, node) {
  const { random, rates } = draft;
  if (random.chance(rates.bad)) return random.pick(MALFORMED);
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
  if (typeof make() !== 'string' || node.isTag || random.chance(0.7)) return whole;
  return random.pick([`x-${whole}`, `${whole}${whole}`, `\${urlencode:${whole}}`, `$${whole}`]);
}

/** Names another setting: mostly one whose value fits, and is no secret where that would fail. */
function ofSetting(draft, node, operator) {
  const { random, rates } = draft;
  const suits = ({ node: other }) =>
    other !== node &&
    (other.type === node.type || node.type?.isa === 'Str') &&
    (node.secret || !other.secret);
  const targets = random.times(4, 4, () => randomTarget(draft));
  const target = random.chance(0.15 + rates.bad) ? targets[0] : targets.find(suits);
  return target && `\${${slashed(target.keys)}${random.chance(0.3) ? operator() : ''}}`;
}

module.exports = { provide, provideVariable, reference, template, unreliable };
