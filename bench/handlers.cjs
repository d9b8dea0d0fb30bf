/* Makes each handler ready in each of the ways that it is started. */
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');

const VARIABLES = {
  APP_STAGE: 'prod',
  APP_DEBUG: 'true',
  APP_PORT: '3000',
  APP_PUBLIC_URL: 'https://app.example.com/',
  APP_ORIGINS: 'https://a.example.com,https://b.example.com',
  APP_DB_HOST: 'db.example.com',
  APP_DB_PASSWORD: 'hunter2',
};

/** Writes the handler for an import into `folder`, and gives its file for each way. */
function prepareHandler(library, folder) {
  const [name] = library.split('/');
  const file = (ending) => join(folder, library.replace('/', '-') + ending);
  const files = { bundled: file('.bundle.cjs'), require: file('.cjs'), import: file('.mjs') };
  const source = readFileSync(join(__dirname, 'handlers', `${name}.mjs`), 'utf8').replace(
    `'${name}'`,
    `'${library}'`,
  );
  writeFileSync(files.import, source);
  writeFileSync(
    files.require,
    source
      .replace(/import (?:\* as )?(.*) from (.*);/, 'const $1 = require($2);')
      .replace('export const ', 'exports.'),
  );
  buildSync({
    entryPoints: [files.import],
    outfile: files.bundled,
    bundle: true,
    minify: true,
    platform: 'node',
  });
  return files;
}

module.exports = { prepareHandler, VARIABLES };
