import type { Form, Role } from './types.ts';

export interface Submission {
  login: string | null;
  password: string | null;
  newPassword: string | null;
}

/**
 * What a form holds as it is sent, for the offer to save. Nothing if it holds no password, or if the new password
 * and its repeat differ, which the site will refuse.
 */
export function readSubmission({ fields }: Form): Submission | undefined {
  const valuesOf = (wanted: Role): string[] =>
    fields.filter(({ role }) => role === wanted).map(({ input }) => input.value);
  const [newPassword, ...repeats] = valuesOf('new-password');
  const [password] = valuesOf('password');
  if (!(password || newPassword) || repeats.some((repeat) => repeat !== newPassword)) return undefined;
  return { login: valuesOf('login')[0]?.trim() || null, password: password || null, newPassword: newPassword || null };
}
