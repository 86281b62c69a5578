import { expect, test } from 'vitest';
import type { Entry } from '../../../../host/protocol/messages.ts';
import { formWith } from '../testing/facts.ts';
import { forbidsAutoSubmit, releaseTo } from './release.ts';

const ENTRY: Entry = {
  password: 'pw',
  login: 'sam',
  urls: [],
  fields: { pin: '1234', recovery: 'abcd', totp: 'SEED', token: 'SEED', backup: 'otpauth://totp/x', key: '123456' },
  fieldRoles: { key: 'otp', member: 'omit' },
  otp: { code: '123456', expiresAt: 1 },
};

test('a login form gets no code, and only the fields that it has an input for', () => {
  const released = releaseTo(formWith({ inputNames: ['pin', 'member', 'constructor'] }), ENTRY, []);
  expect(released).toEqual({
    login: 'sam',
    password: 'pw',
    code: null,
    fields: { pin: '1234' },
    fieldRoles: { member: 'omit' },
  });
});

test('a code form gets no password', () => {
  expect(releaseTo(formWith({ purpose: 'code', roles: ['code'] }), ENTRY, [])).toMatchObject({
    password: null,
    code: '123456',
  });
});

test('an input that the entry names for its code gets one', () => {
  expect(releaseTo(formWith({ inputNames: ['key'] }), ENTRY, [])).toMatchObject({
    code: '123456',
    fieldRoles: { key: 'otp' },
  });
});

test('no name of an input draws out the seed', () => {
  expect(releaseTo(formWith({ inputNames: ['totp', 'token', 'backup'] }), ENTRY, ['Token']).fields).toEqual({});
});

test.each([
  ['false', true],
  ['False ', true],
  ['no', true],
  ['true', false],
])('autosubmit: %s forbids submitting: %s', (autosubmit, isForbidden) => {
  expect(forbidsAutoSubmit({ ...ENTRY, fields: { autosubmit } })).toBe(isForbidden);
});
