/* Plain data, and how it is spelled in variables, flags and files. */

function isMapping(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function mapValues(mapping, change) {
  return Object.fromEntries(
    Object.entries(mapping).map(([key, value]) => [key, change(value, key)]),
  );
}

/** A value as a variable or a flag gives it. */
function outsideText(random, value) {
  if (value === undefined) return '';
  if (typeof value === 'string') return value;
  const isFlat = Array.isArray(value) && value.every((item) => typeof item !== 'object');
  if (!isFlat || random.chance(0.4)) return JSON.stringify(value);
  return random.chance(0.9) ? value.join(',') : `"${value.join(',')}"`;
}

/** In a `.yml` file `null` is a bare `key:`, and in a `.yaml` file it is written out. */
function yaml(data, nullText, indent = '') {
  const line = ([key, value]) => {
    const start = `${indent}${JSON.stringify(key)}:`;
    if (value === null) return `${start}${nullText}\n`;
    const nests = isMapping(value) && Object.keys(value).length > 0;
    return nests
      ? `${start}\n${yaml(value, nullText, `${indent}  `)}`
      : `${start} ${JSON.stringify(value)}\n`;
  };
  return Object.entries(data).map(line).join('');
}

/** TOML has no `null`, so those are left out. */
function tomlPairs(data) {
  const spell = (value) => {
    if (isMapping(value)) return `{ ${tomlPairs(value).join(', ')} }`;
    if (!Array.isArray(value)) return JSON.stringify(value);
    const items = value.filter((item) => item !== null);
    return `[${items.map(spell).join(', ')}]`;
  };
  return Object.entries(data)
    .filter(([, value]) => value !== null)
    .map(([key, value]) => `${JSON.stringify(key)} = ${spell(value)}`);
}

function perl(value) {
  if (value === null) return 'undef';
  if (value.$perl) return value.$perl;
  if (Array.isArray(value)) return `[${value.map(perl).join(', ')}]`;
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  if (!isMapping(value)) return String(Number(value));
  const pairs = Object.entries(value).map(([key, item]) => `${perl(key)} => ${perl(item)}`);
  return `{\n${pairs.join(',\n')}\n}`;
}

/** The text of a file. Its content is that text already, or data to write as its name asks. */
function fileText(name, content) {
  if (!isMapping(content)) return String(content);
  if (content.$mebibytes) return 'x'.repeat(content.$mebibytes * 2 ** 20);
  if (name.endsWith('.yml')) return yaml(content, '');
  if (name.endsWith('.yaml')) return yaml(content, ' null');
  if (name.endsWith('.toml')) return tomlPairs(content).join('\n');
  if (name.endsWith('.pl')) return perl(content);
  if (!name.endsWith('.env')) return JSON.stringify(content, null, 1);
  return Object.entries(content)
    .map(([key, value]) => `${key}=${value}\n`)
    .join('');
}

module.exports = { fileText, isMapping, mapValues, outsideText };
