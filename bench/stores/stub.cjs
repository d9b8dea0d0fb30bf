/* Parameter Store and a container's credentials on loopback, plain and over TLS. It notes its endpoints in its working directory. */
const { once } = require('node:events');
const { readFileSync, renameSync, writeFileSync } = require('node:fs');
const { json } = require('node:stream/consumers');

function credentials() {
  const Expiration = new Date(Date.now() + 3_600_000).toISOString();
  return { AccessKeyId: 'ASIAMADEUP', SecretAccessKey: 'made-up', Token: 'made-up', Expiration };
}

async function answer(request, response) {
  if (request.url === '/credentials') return response.end(JSON.stringify(credentials()));
  const { Names } = await json(request);
  const Parameters = Names.map((Name) => ({ Name, Value: `value of ${Name}` }));
  response.setHeader('content-type', 'application/x-amz-json-1.1');
  response.end(JSON.stringify({ Parameters, InvalidParameters: [] }));
}

async function listen(scheme) {
  const identity = { key: readFileSync('key.pem'), cert: readFileSync('cert.pem') };
  const server = require(`node:${scheme}`).createServer(identity, answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `${scheme}://127.0.0.1:${server.address().port}`;
}

Promise.all(['http', 'https'].map(listen)).then((endpoints) => {
  writeFileSync('endpoints.part', JSON.stringify(endpoints));
  renameSync('endpoints.part', 'endpoints.json');
});
// It ends with the benchmark, however that ends.
process.stdin.on('end', () => process.exit()).resume();
