import type { FieldNames } from '../protocol/messages.ts';

export type FieldNameChanges = { [Field in keyof FieldNames]?: readonly string[] | null | undefined };

/** Each list given replaces the one in `base`. The result is in lower case, as parsed labels are. */
export function withFieldNames(base: FieldNames, changes: FieldNameChanges | null | undefined): FieldNames {
  const listFor = (field: keyof FieldNames): string[] =>
    (changes?.[field] ?? base[field]).map((name) => name.trim().toLowerCase()).filter(Boolean);
  return { password: listFor('password'), login: listFor('login'), url: listFor('url'), otp: listFor('otp') };
}
