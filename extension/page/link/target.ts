import { findForms } from '../detect/forms.ts';
import { findGroups } from '../detect/groups.ts';
import { isForeign, isTextInput } from '../detect/inputs.ts';
import { attributes } from '../detect/tree.ts';
import type { DetectOptions, Form } from '../detect/types.ts';
import { walkPage } from '../detect/walk.ts';
import type { FormFacts, Typed } from '../messages.ts';
import { shadowRootOf } from '../overlay/layer.ts';
import { destinationsOf } from '../write/submit.ts';
import { settings } from './settings.ts';

/** What a fill would write to: a detected form, else the input that the user chose, else any input an entry names. */
export type Target = Pick<Form, 'fields' | 'inputs' | 'scope' | 'score'> & Partial<Form>;

/** All that can be told without the settings. */
export function hasInputs(rootOf = shadowRootOf): boolean {
  return walkPage(document, rootOf).controls.some(isTextInput);
}

export function detectOptions(anchor?: Element | null): DetectOptions {
  return { anchor, shadowRootOf, taught: settings()?.taught };
}

export function findTarget(anchor?: Element | null): Target | undefined {
  const [form] = findForms(document, detectOptions(anchor));
  if (isTextInput(anchor) && !form?.inputs.includes(anchor)) {
    // The user knows better than the signals, but even so the password goes only where it is masked.
    const role = anchor.type === 'password' ? 'password' : 'login';
    return { fields: [{ input: anchor, role, score: 0, reasons: [] }], inputs: [anchor], scope: anchor, score: 0 };
  }
  if (form) return form;
  const candidates = findGroups(document, detectOptions()).flatMap((group) => group.inputs);
  const inputs = candidates.filter((one) => !isForeign(one)).map(({ input }) => input);
  return inputs[0] && { fields: [], inputs, scope: inputs[0], score: 0 };
}

export function factsOf(target: Target): FormFacts {
  const { purpose, fields, inputs, score } = target;
  const names = inputs.flatMap((input) => attributes(input, 'name', 'id', 'autocomplete', 'placeholder'));
  // Any of its inputs may take a custom field, and `form=` can tie each to a form of its own.
  const everyInput = { ...target, fields: inputs.map((input) => ({ input })) } as Form;
  return {
    purpose,
    roles: fields.map(({ role }) => role),
    destinations: destinationsOf(everyInput),
    inputNames: [...new Set(names.map((name) => name.trim().toLowerCase()))].filter(Boolean),
    login: typedIn(target).login,
    hasSecret: fields.some(({ role, input }) => role !== 'login' && input.value !== ''),
    hasFocus: inputs.some((input) => (input.getRootNode() as Document | ShadowRoot).activeElement === input),
    score,
  };
}

export function typedIn({ fields, purpose }: Target): Typed {
  const textOf = (wanted: string): string => fields.find(({ role }) => role === wanted)?.input.value ?? '';
  const password = textOf('new-password') || textOf('password');
  return { login: textOf('login').trim(), password, isChange: purpose === 'change-password' };
}
