import { dataOf, failure, strict, syntaxError } from '../support/loading';

describe('TOML', () => {
  it.each([
    ['at = 07:32:00\nb = 1', { at: '07:32:00', b: 1 }],
    ['a = [07:32:00, 08:00:00]', { a: ['07:32:00', '08:00:00'] }],
    ['a = { b = 1979-05-27, c = 07:32:00}', { a: { b: '1979-05-27', c: '07:32:00' } }],
    ['a = 1979-05-27 # note', { a: '1979-05-27' }],
    ['a = 1987-07-05t17:45:00z', { a: '1987-07-05t17:45:00z' }],
    [
      'a = [0e0, 1_0.5e-1, -inf, nan, 0b11, 0xdead_beef]',
      { a: [0, 1.05, -Infinity, NaN, 3, 0xdeadbeef] },
    ],
    ['a = [1, "b", { c = true }]', { a: [1, 'b', { c: true }] }],
    ['[[a.b]]\nc = 1\n[[a.b]]\n[a.b.d]\n"" = 2', { a: { b: [{ c: 1 }, { d: { '': 2 } }] } }],
    [`a = """\nb\\\n  c"""\nd = 'C:\\e'\n1.2 = 3`, { a: 'bc', d: 'C:\\e', 1: { 2: 3 } }],
  ])('reads %p', (text, data) => {
    expect(dataOf('a.toml', text)).toEqual(data);
  });

  it.each([
    ['a = 2023-02-30', 'a malformed number or date'],
    ['a = 007', 'a malformed number or date'],
    ['a = 1__0', 'a malformed number or date'],
    ['a = 1.2.3', 'put text in quotes'],
    ['a = 1\nb = c', 'expected a value (a.toml:2:5)'],
    ['a = True', 'lower case'],
    ['a = "b', 'no closing quote'],
    ['a = "C:\\dir"', 'a bad escape'],
    ['a = [1', 'not closed'],
    ['b = 1\na = [\n1,\n2,\n', 'not closed (a.toml:2:5)'],
    ...[
      'a = {b=1,}',
      'a = {\nb = 1 }',
      'a = 07:30',
      'a = 1979-05-27T07:30Z',
      'a = "\\e"',
      'a = "\\x41"',
    ].map((text) => [text, 'TOML 1.1']),
    ['a = 1 b', 'more text after'],
    ['[a]\n[a]', 'a repeated key or table'],
  ])('refuses %p', (text, words) => {
    expect(syntaxError('a.toml', text)).toContain(words);
  });

  it.each([
    ['a = [1, 2\n', 'not closed'],
    ['a = [\n  1, # one\n', 'not closed'],
    ['a = { b = 1\nc = { d = 2 }\n', 'not closed'],
    ['a = [1,}', 'expected a value'],
    ['a = "C:\\xampp"', 'single quotes'],
    ['a = "C:\\etc"', 'single quotes'],
  ])('does not blame %p on the version', (text, words) => {
    const message = syntaxError('a.toml', text);
    expect(message).toContain(words);
    expect(message).not.toContain('1.1');
  });
});

describe('a problem in TOML', () => {
  const port = { isa: 'Port', default: 1 };
  const structure = {
    port,
    db: { port, pool: { port } },
    ports: { isa: 'ArrayRef[Port|ArrayRef[Port]]', default: [] },
    hosts: {
      isa: 'ArrayRef[Section]',
      default: [],
      fields: {
        port,
        tls: { port },
        paths: { isa: 'ArrayRef[Section]', default: [], fields: { port } },
      },
    },
  };

  it.each([
    ['# note\n\nport = "x"', '/port', 3],
    ["\r\nport = '''\r\nx'''", '/port', 2],
    ['port = 1\n[db]\n\n"port" = -1', '/db/port', 4],
    ['db.port = 1\ndb . pool . port = -1', '/db/pool/port', 2],
    ['\ndb = { port = 1, pool.port = -1 }', '/db/pool/port', 2],
    ['port = 1\n[ db.poll ]\nport = 1', '/db/poll', 2],
    ['[port.a]\n\n[port]', '/port', 3],
    ['ports = [\n  1, # one\n\n  -1,\n]', '/ports', 4],
    ['ports = [[\n  1], [2,\n  -1]]', '/ports', 3],
    ['hosts = [\n  { port = 1 },\n  { port = -1 },\n]', '/hosts/1/port', 3],
    ['hosts = [{ paths = [\n], port = -1 }]', '/hosts/0/port', 2],
    ['[[hosts]]\nport = 1\n[[hosts]]\nport = -1', '/hosts/1/port', 4],
    ['[[hosts]]\n[[hosts]]\n[hosts.tls]\nport = -1', '/hosts/1/tls/port', 4],
    ['[[hosts]]\n[[hosts.paths]]\n[[ hosts.paths ]]\nprot = 1', '/hosts/0/paths/1/prot', 4],
    ['\n[[ports]]\n[[ports]]', '/ports', 2],
  ])('in %p is at %s, line %i', (text, path, line) => {
    const { issues } = failure(() => strict(structure, text));
    expect(issues).toMatchObject([{ path, origin: { line } }]);
  });
});
