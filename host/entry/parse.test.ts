import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_FIELD_NAMES as NAMES } from '../protocol/messages.ts';
import { assembleEntry } from './assemble.ts';
import { setCredentials } from './edit.ts';
import { groupEntries } from './layout.ts';
import { parseEntry } from './parse.ts';
import { urlFromPath } from './path-url.ts';

const URI = 'otpauth://totp/Shop: sam?secret=JBSWY3DPEHPK3PXP';

test.for([
  ['pw\nsam\nhttps://a.example', { login: 'sam', urls: ['https://a.example'] }],
  ['pw\nsam\na.example\nmore', { login: 'sam', urls: ['a.example'] }],
  ['pw\nsam\na.example:8443/in', { login: 'sam', urls: ['a.example:8443/in'] }],
  ['pw\n\na.example', { urls: ['a.example'] }],
  ['pw\nsam\nask Kim first', { login: 'sam' }],
  ['pw\nhttps://a.example', { urls: ['https://a.example'] }],
  ['pw\n---\nuser: sam', { login: 'sam' }],
  ['pw\n---', {}],
  ['pw\nnote\nuser: sam', { login: 'sam' }],
  ['pw\nUsername:', { login: '' }],
  ['pw\nUsername:\nuser: sam', { login: 'sam' }],
  ['pw\nid: 17\nLOGIN:sam', { login: 'sam', fields: { id: '17' } }],
  ['pw\nOrder:Ref: 17\ntime:12:30\npin: 1\npin: 2', { fields: { 'order:ref': '17', time: '12:30', pin: '1' } }],
  [
    'pw\nurl: a.example\nURL:https://b.example\n\nhttp://c.example',
    { urls: ['a.example', 'https://b.example', 'http://c.example'] },
  ],
  [' p: w ', { password: ' p: w ' }],
  ['login: sam', { password: 'login: sam' }],
  ['user: sam\nPassword: real', { password: 'real', login: 'sam' }],
  [`pw\n${URI}`, { otp: URI }],
  [`pw\n2fa: ${URI}`, { otp: URI }],
  [URI, { password: undefined, otp: URI }],
  ['pw\ntotp: abcd efgh', { otp: 'abcd efgh' }],
  ['pw\notp: PASSFF_FIELD_OTP', { fields: { otp: 'PASSFF_FIELD_OTP' } }],
] as const)('%j is read', ([text, expected]) => {
  const { lineOf: _, fields, ...stated } = parseEntry(`${text}\n`, NAMES);
  expect({ ...stated, fields: Object.fromEntries(fields) }).toEqual({
    password: 'pw',
    urls: [],
    fields: {},
    ...expected,
  });
});

test.for([
  ['shopping/example.com', true, 'https://example.com'],
  ['example.com/janedoe', false, 'https://example.com'],
  ['example.com/janedoe', true, 'https://example.com'],
  ['example.com/jane.doe', true, 'https://example.com'],
  ['example.com/sam.li', false, 'https://example.com'],
  ['shopping/example.com', false, 'https://example.com'],
  ['forum.example/sam@mail.example', true, 'https://forum.example'],
  ['my.example.com-blog', true, 'https://my.example.com'],
  ['10.0.0.1:8080/admin', false, 'https://10.0.0.1:8080'],
  ['router/admin', false, 'https://router'],
  ['sam@mail.example', true, undefined],
  ['My Bank', true, undefined],
] as const)('%s (login field: %s) stands for %s', ([name, hasLogin, url]) => {
  expect(urlFromPath(name, hasLogin)).toBe(url);
});

test('files are folded into entries', () => {
  const files = ['a', 'a.meta', 'alone.meta', 'b', 'b/pass', 'nas/user', 'password', 's/Login', 's/kim', 's/password'];
  expect(groupEntries(files, NAMES).names).toEqual([
    'a',
    'alone.meta',
    'b',
    'b/pass',
    'nas/user',
    'password',
    's',
    's/kim',
  ]);
});

const oneLine = fc.string({ unit: 'grapheme' }).filter((text) => !/[\r\n]/.test(text));
const line = fc.constantFrom('', '---', 'sam', 'a.example', 'https://b.example', 'User: kim', 'login:', 'pin: 1', URI);

test('any first line is the password, exactly', () => {
  fc.assert(
    fc.property(
      oneLine,
      fc.array(line),
      (password, rest) => parseEntry([password, ...rest].join('\n'), NAMES).password === password,
    ),
  );
});

test('setting the password and the login changes those two, and nothing else', () => {
  const lines = fc.array(fc.oneof(line, fc.constant('password: old')), { maxLength: 5 });
  const layout = { name: 'e', main: 'e', meta: 'e.meta' };
  fc.assert(
    fc.property(lines, lines, oneLine, (main, meta, password) => {
      const files = new Map([
        ['e', ['old', ...main, ''].join('\n')],
        ['e.meta', [...meta, ''].join('\n')],
      ]);
      const textOf = (file: string) => files.get(file) as string;
      const before = assembleEntry(layout, textOf, NAMES);
      fc.pre(files.get('e')?.split('password:').length + files.get('e.meta')?.split('password:').length <= 3);
      for (const [file, text] of setCredentials(layout, textOf, { password, login: 'new: one' }, NAMES))
        files.set(file, text);
      const { urls, otp, fields } = before;
      expect(assembleEntry(layout, textOf, NAMES)).toMatchObject({ password, login: 'new: one', urls, otp });
      expect(assembleEntry(layout, textOf, NAMES).fields.get('pin')).toBe(fields.get('pin'));
    }),
    { numRuns: 1000 },
  );
});
