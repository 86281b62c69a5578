import { conceptsIn, hasAny } from './concepts.ts';
import type { Described } from './inputs.ts';
import { best, judge } from './judge.ts';
import { textsBefore } from './text.ts';
import { MIN_LOGIN_ALONE, MIN_LOGIN_BESIDE_PASSWORD } from './thresholds.ts';
import type { Field, Role } from './types.ts';

const CURRENT = 'current-password';

/** The inputs that hold a password of any kind. One that shows its text has to leave no doubt. */
export function findPasswords(inputs: Described[]): Described[] {
  const hasMasked = inputs.some(({ masked }) => masked);
  return inputs.filter((described, index) => {
    const { name, label, nearby, autocomplete, taught } = described.evidence;
    if (described.masked) return !taught.includes('login');
    if (taught.includes('password')) return true;
    // Logins are marked `new-password` too, to turn autofill off. Beside a masked input, text is only a stand-in.
    if (!speaksOfPassword(described, hasMasked))
      return !hasMasked && !described.says.length && autocomplete.includes(CURRENT);
    if (hasAny(described.says, 'hint', 'recover', 'otp', 'search', 'other')) return false;
    const isDeclared = autocomplete.some((token) => token.endsWith('-password'));
    if (hasMasked) return isDeclared && inputs.some(({ says }) => hasAny(says, 'new', 'repeat'));
    const followsLogin = hasAny(inputs[index - 1]?.says ?? [], 'user', 'email', 'identifier', 'phone');
    return isDeclared || followsLogin || (name.includes('password') && [...label, ...nearby].includes('password'));
  });
}

export function passwordField(described: Described, role: Role): Field {
  return { input: described.input, role, ...judge('password', { ...described.evidence, place: habits(described) }) };
}

/** The input that takes the login, beside this password or alone. */
export function findLogin(inputs: Described[], passwords: Described[]): Field | undefined {
  const candidates = inputs.filter(
    (described) =>
      described.evidence.taught.includes('login') ||
      !(described.masked || passwords.includes(described) || speaksOfPassword(described, true)),
  );
  const passwordAt = passwords[0] ? inputs.indexOf(passwords[0]) : -1;
  const before = candidates.filter((described) => inputs.indexOf(described) < passwordAt);
  const login = best(
    candidates.map((described): Field => {
      const place = [
        described === inputs[0] && 'first',
        described === before.at(-1) && 'before the password',
        passwordAt >= 0 && !before.includes(described) && 'after the password',
        described !== inputs[0] && textsBefore(described.input).some(isOr) && 'second choice',
        ...habits(described),
      ];
      return { input: described.input, role: 'login', ...judge('login', { ...described.evidence, place }) };
    }),
  );
  return login && login.score >= (passwords[0] ? MIN_LOGIN_BESIDE_PASSWORD : MIN_LOGIN_ALONE) ? login : undefined;
}

/** Named or labelled as a password, and not as a login that has to do with one. */
function speaksOfPassword(
  { input, evidence: { name, label, nearby, autocomplete } }: Described,
  hasOther: boolean,
): boolean {
  if (input.type !== 'text' || autocomplete.includes('username') || name.includes('email')) return false;
  if (hasAny(label, 'user', 'email') && !(label.includes('password') && name.includes('password'))) return false;
  if (name.includes('password')) return true;
  // Under a row of labels, the text nearest to the login is "Password".
  const shown = hasOther ? label : [...label, ...nearby];
  return shown.includes('password') && !hasAny([...name, ...shown], 'user', 'email', 'phone');
}

/** The word between two logins that a form offers a choice of. */
function isOr({ data }: Text): boolean {
  return conceptsIn(data).includes('or');
}

function habits({ input }: Described): unknown[] {
  return [input.readOnly && 'read-only', input.tabIndex < 0 && 'out of tab order'];
}
