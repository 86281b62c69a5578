import { findForms } from '../detect/forms.ts';
import { findGroups } from '../detect/groups.ts';
import { isForeign, isTextInput } from '../detect/inputs.ts';
import type { DetectOptions, Field, Form, Role } from '../detect/types.ts';
import { isVisible } from '../detect/visibility.ts';
import { type Assignment, assign, type Credentials } from './assign.ts';
import { enter, writeValue } from './value.ts';

export interface Filled {
  form?: Form;
  written: { input: HTMLInputElement; role: Role | 'custom' }[];
}

/** What an explicit "Fill" does: fills the page's best form, and is done when it returns. */
export function fillPage(document: Document, credentials: Credentials, options: DetectOptions = {}): Filled {
  const { anchor } = options;
  const [form] = findForms(document, options);
  if (isTextInput(anchor) && !form?.inputs.includes(anchor)) {
    // The user knows better than the signals, but even so the password goes only where it is masked.
    const field: Field = {
      input: anchor,
      role: anchor.type === 'password' ? 'password' : 'login',
      score: 0,
      reasons: [],
    };
    return { written: write(assign({ fields: [field], inputs: [anchor] }, credentials)) };
  }
  if (form) return fillForm(form, credentials, options);
  const inputs = findGroups(document, options).flatMap((group) => group.inputs.filter((one) => !isForeign(one)));
  return { written: write(assign({ fields: [], inputs: inputs.map(({ input }) => input) }, credentials)) };
}

export function fillForm(form: Form, credentials: Credentials, options: DetectOptions = {}): Filled {
  const written = write(assign(form, credentials));
  if (!credentials.password || written.some(({ role }) => role.endsWith('password'))) return { form, written };
  // Typing or focus may have enabled the password input, or put the real one in the place of a stand-in.
  const anchor = form.inputs.find((input) => isVisible(input)) ?? form.button;
  const [changed] = findForms(form.scope.ownerDocument, { ...options, anchor });
  if (changed?.purpose !== 'login' || !changed.reasons.some(({ signal }) => signal.endsWith('picked'))) {
    return { form, written };
  }
  const rest = assign(changed, credentials).filter(({ input }) => !written.some((done) => done.input === input));
  return { form: changed, written: [...written, ...write(rest)] };
}

/** Puts a generated password in the form's new-password input, and in its repeat. */
export function fillNewPassword(form: Form, password: string): Filled {
  const fields = form.fields.filter(({ role }) => role === 'new-password');
  return { form, written: write(fields.map(({ input, role }) => ({ input, role, text: password }))) };
}

function write(assignments: Assignment[]): Filled['written'] {
  return assignments.flatMap(({ input, role, text }) => {
    // The page has had time, and our events, to hide an input since it was found.
    if (!text || !isVisible(input)) return [];
    enter(input);
    // One that stays read-only and has text shows the account from an earlier step.
    if (!isVisible(input) || input.disabled || (input.readOnly && input.value)) return [];
    if (role === 'password' && isStandIn(input)) return [];
    writeValue(input, text);
    return { input, role };
  });
}

/** A text input that only shows the word "Password", next to the real one, which is hidden until it is needed. */
function isStandIn(input: HTMLInputElement): boolean {
  const around = input.form ?? input.parentElement?.parentElement;
  const real = around?.querySelector('[type=password]');
  return input.type !== 'password' && !!real && !isVisible(real) && !input.autocomplete.includes('current-password');
}
