import { findCode } from './code.ts';
import { hasAny } from './concepts.ts';
import { findLogin, findPasswords, passwordField } from './credentials.ts';
import type { Group } from './groups.ts';
import { type Described, isForeign } from './inputs.ts';
import { best, type Evidence, judge } from './judge.ts';
import { MIN_LOGIN_STEP } from './thresholds.ts';
import type { Field, Form } from './types.ts';

export type Reading = Pick<Form, 'purpose' | 'score' | 'reasons'> & { fields: (Field | undefined)[] };

/** What a group is for, and the part that each input plays. Nothing, if it has no use for an entry. */
export function readGroup(group: Group, context: Evidence, isOnly: boolean): Reading | undefined {
  const code = findCode(group.inputs, context);
  const inputs = group.inputs.filter(({ input }) => !code.some((field) => field.input === input));
  const passwords = findPasswords(inputs);
  const login = findLogin(inputs, passwords);
  const extras = inputs.filter((one) => one.input !== login?.input && !passwords.includes(one) && !isForeign(one));
  const shape = extras.flatMap(({ says }) => ['extra input', says.includes('personal') && 'personal input']);
  if (passwords[0]) {
    const reading = readPasswords(passwords as [Described], context, shape);
    return { ...reading, fields: [login, ...reading.fields, ...code] };
  }
  if (code[0]) {
    const { score, reasons } = code[0];
    return { purpose: 'code', score, reasons, fields: [login && login.score > 1 ? login : undefined, ...code] };
  }
  const own = inputs.find(({ input }) => input === login?.input);
  if (!own) return undefined;
  const holds = (selector: string): boolean => group.others.some((other) => other.matches(selector));
  const verdict = judge('loginStep', {
    ...context,
    ...own.evidence,
    input: [...new Set([...own.says, ...own.evidence.type])],
    shape: [
      ...shape,
      isOnly && 'only form',
      (group.form || isOnly) && holds('[type=password]') && 'hidden password',
      group.form && holds('textarea:not([name*=captcha])') && 'text area',
    ],
  });
  return verdict.score >= MIN_LOGIN_STEP ? { purpose: 'login-step', ...verdict, fields: [login] } : undefined;
}

function readPasswords(all: [Described, ...Described[]], context: Evidence, shape: unknown[]): Reading {
  const isNew = ({ says, evidence }: Described): boolean =>
    says.includes('new') || evidence.autocomplete.includes('new-password');
  // A PIN or a secret answer beside the password is neither a new password nor a repeat.
  const named = all.filter(({ says }) => says.includes('password') || !hasAny(says, 'pin', 'hint', 'code'));
  const passwords = named.length > 0 ? named : all;
  const [first = all[0], second, third] = passwords;
  const verdict = judge('loginForm', {
    ...context,
    ...first.evidence,
    shape: [...shape, 'password', second && (second.says.includes('repeat') ? 'repeated password' : 'second password')],
  });
  const isCurrent = first.says.includes('current') || first.evidence.autocomplete.includes('current-password');
  const changes = second && !isNew(first) && (third || (isNew(second) && (isCurrent || second.says.includes('new'))));
  const last = passwords.at(-1) as Described;
  const current = changes ? first : second && isNew(first) && last.says.includes('current') ? last : undefined;
  if (current || verdict.score < 0) {
    const fields = passwords.map((one) => passwordField(one, one === current ? 'password' : 'new-password'));
    return { purpose: current ? 'change-password' : 'sign-up', ...verdict, fields };
  }
  return { purpose: 'login', ...verdict, fields: [best(passwords.map((one) => passwordField(one, 'password')))] };
}
