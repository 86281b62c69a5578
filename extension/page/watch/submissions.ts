import { findForms } from '../detect/forms.ts';
import { readSubmission } from '../detect/submission.ts';
import { lineage } from '../detect/tree.ts';
import { converse, listen } from '../link/port.ts';
import { settings } from '../link/settings.ts';
import { detectOptions } from '../link/target.ts';
import { focusedElement } from '../overlay/layer.ts';
import { record } from './record.ts';
import { knownField } from './scan.ts';

/** The last password input that was typed in. While there is none, a click costs nothing. */
let lastTypedIn: Element | undefined;

/** Reports a password that the user typed or we generated, as its form is sent. One that we filled is no news. */
export function listenForSubmissions(): void {
  listen(['input'], () => {
    const input = focusedElement();
    const isPassword = input?.matches('[type=password]') || knownField(input)?.role.endsWith('password');
    if (!input || !isPassword || !settings()?.offerToSave) return;
    record.typedIn.add(input);
    lastTypedIn = input;
  });
  // Many forms are sent by a script, and never fire `submit`.
  listen(['submit', 'click', 'keydown'], (event) => {
    if (event instanceof KeyboardEvent && event.key !== 'Enter') return;
    if (lastTypedIn || record.lastGeneratedIn) report(event);
  });
}

function report(event: Event): void {
  const anchor = [record.lastGeneratedIn, lastTypedIn].find((input) => input?.isConnected);
  const [form] = anchor && settings() ? findForms(document, detectOptions(anchor)) : [];
  if (!form) return;
  const path = [...event.composedPath(), ...lineage(focusedElement() ?? document.documentElement)];
  const senders: Record<string, unknown[]> = {
    submit: form.inputs.map((input) => input.form),
    click: [form.button],
    keydown: form.inputs,
  };
  const submission =
    senders[event.type]?.some((sender) => path.includes(sender as EventTarget)) && readSubmission(form);
  if (!submission) return;

  const { login, password, newPassword } = submission;
  const role = newPassword ? 'new-password' : 'password';
  const inputs = form.fields.filter((field) => field.role === role).map(({ input }) => input);
  const generated = inputs.some((input) => input === record.lastGeneratedIn);
  if (!generated && !inputs.some((input) => record.typedIn.has(input))) return;
  // A click is followed by a submit, which is the same news.
  lastTypedIn = record.lastGeneratedIn = undefined;
  const typed = {
    login: login ?? '',
    password: newPassword ?? password ?? '',
    isChange: form.purpose === 'change-password',
  };
  converse({ reason: 'submitted', typed, generated });
}
