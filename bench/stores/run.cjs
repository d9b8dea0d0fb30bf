/* A handler that reads eight parameters, beside Powertools. A real network adds the same time to both. */
const { execFileSync, spawn } = require('node:child_process');
const { existsSync, readFileSync, statSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');

const NAMES = ['config-structured', 'powertools'];
const CERTIFICATE =
  'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=stub -addext subjectAltName=IP:127.0.0.1';

const KEYS = {
  AWS_ACCESS_KEY_ID: 'AKIAMADEUP',
  AWS_SECRET_ACCESS_KEY: 'made-up',
  AWS_SESSION_TOKEN: 'made-up',
};

/** All that a handler sees, so that neither finds real credentials or looks for any. */
const variables = (endpoint, home) => ({
  HOME: home,
  AWS_ENDPOINT_URL: endpoint,
  AWS_REGION: 'eu-west-1',
  AWS_EC2_METADATA_DISABLED: 'true',
  NODE_NO_WARNINGS: '1',
  ...(endpoint.startsWith('https') && { NODE_EXTRA_CA_CERTS: join(home, 'cert.pem') }),
});

/** As CommonJS, the one format in which the SDK runs with no banner, and from its smaller ES build. */
function bundle(name, folder) {
  const outfile = join(folder, `stores-${name}.cjs`);
  const options = { bundle: true, minify: true, platform: 'node', mainFields: ['module', 'main'] };
  buildSync({ entryPoints: [join(__dirname, `${name}.mjs`)], outfile, ...options });
  return outfile;
}

function endpointsIn(folder) {
  const file = join(folder, 'endpoints.json');
  for (let tries = 0; tries < 600 && !existsSync(file); tries++)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  return JSON.parse(readFileSync(file, 'utf8'));
}

module.exports = function stores({ scratch, nodes, byName, measure, report, versionOf }) {
  const files = byName(NAMES, (name) => bundle(name, scratch));
  const sizes = byName(NAMES, (name) => statSync(files[name]).size / 1e3);
  report('Eight parameters, bundle', 'kB', sizes, 'powertools');

  execFileSync('openssl', CERTIFICATE.split(' '), { cwd: scratch, stdio: 'pipe' });
  const stdio = ['pipe', 'inherit', 'inherit'];
  const stub = spawn(process.execPath, [join(__dirname, 'stub.cjs')], { cwd: scratch, stdio });
  try {
    const cases = byName(NAMES, (name) => [join(__dirname, 'start.cjs'), files[name]]);
    const [http, https] = endpointsIn(scratch);
    const container = { AWS_CONTAINER_CREDENTIALS_FULL_URI: `${http}/credentials` };
    const setups = [
      ['over http', http, KEYS],
      ['over https', https, KEYS],
      ['over http, container credentials', http, container],
      ['over https, container credentials', https, container],
    ];
    for (const node of nodes) {
      for (const [setup, endpoint, credentials] of setups) {
        const env = { ...variables(endpoint, scratch), ...credentials };
        const { time } = measure(cases, 21, node, env);
        report(`Eight parameters ${setup}, Node ${versionOf(node)}`, 'ms', time, 'powertools');
      }
    }
  } finally {
    stub.kill();
  }
};
