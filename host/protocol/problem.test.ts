import { expect, test } from 'vitest';
import { explain, Failure, problemOf } from './problem.ts';

test('an explanation has the subject, the detail and the commands for this machine', () => {
  expect(explain({ cause: 'gpg-timeout', subject: 'gpg', detail: 'More.', commands: ['one', 'two'] })).toMatchObject({
    message: 'GnuPG hangs, and no prompt is open: gpg\nMore.',
    fix: "Restart GnuPG's daemons.\none\ntwo",
    gpgCode: 62,
  });
});

test('a failure keeps its problem, and a stray error loses its text', () => {
  expect(problemOf(new Failure({ cause: 'cancelled' }))).toEqual({ cause: 'cancelled' });
  expect(problemOf(new SyntaxError('near hunter2'))).toEqual({ cause: 'unknown', subject: 'SyntaxError' });
});
