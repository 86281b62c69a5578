import type { FieldNames, FieldRole } from '../protocol/messages.ts';

/** What an entry's text says, with references and keywords still in place. */
export interface Stated {
  password?: string;
  login?: string;
  urls: string[];
  otp?: string;
  /** The other labelled lines, by lower-case label. The first of a label counts. */
  fields: Map<string, string>;
  /** Where the password and the login stand, counted from 0. */
  lineOf: { password?: number; login?: number };
}

interface Labelled {
  key: string;
  value: string;
  line: number;
}

export const OMIT = 'PASSFF_OMIT_FIELD';

export const KEYWORD_ROLES: ReadonlyMap<string, FieldRole> = new Map([
  ['PASSFF_FIELD_LOGIN', 'login'],
  ['PASSFF_FIELD_PASSWORD', 'password'],
  ['PASSFF_FIELD_OTP', 'otp'],
  [OMIT, 'omit'],
]);

export const OTP_URI = /^otpauth:\/\//i;
const URL_LINE = /^([a-z][a-z\d+.-]{0,30}):\/\/\S+$/i;
const HOST_AND_PORT = /^(localhost|[^\s:/.]+\.[^\s:/]+):\d{1,5}(\/\S*)?$/i;
const SEPARATOR = /^(-{3,}|={3,})$/;
const [LOGIN_LINE, URL_LINE_NUMBER] = [1, 2];

/** Reads the multi-line format. `names` are in lower case. */
export function parseEntry(text: string, names: FieldNames): Stated {
  const [first = '', ...rest] = text.split('\n');
  const lines = [first, ...rest.map((line) => line.trim())];
  const labelled = lines.flatMap((line, index) => (index === 0 ? [] : (splitLabel(line, index) ?? [])));

  const password = pick(labelled, names.password, ({ value }) => value !== '');
  // Where a label gives the password, the first line is free to be `user: sam`.
  const firstLabel = password && splitLabel(first, 0);
  if (firstLabel && [...names.login, ...names.url].includes(firstLabel.key)) labelled.unshift(firstLabel);
  const login = pick(labelled, names.login, ({ value }) => value !== '') ?? pick(labelled, names.login);
  const urls = labelled.filter((label) => means(label, names.url));
  const secrets = labelled.filter((label) => means(label, names.otp) || OTP_URI.test(label.value));

  const taken = new Set([password, login, ...urls, ...secrets]);
  const fields = new Map<string, string>();
  for (const label of labelled) {
    // A second password must not reach a page as a custom field, and a blank login has nothing to fill.
    const isSpare = means(label, [...names.password, login?.key]) || (label.value === '' && means(label, names.login));
    if (!taken.has(label) && !isSpare && !fields.has(label.key)) fields.set(label.key, label.value);
  }

  const passwordLine = password?.line ?? (OTP_URI.test(first.trim()) ? undefined : 0);
  const loginLine = login?.line ?? (isBare(lines[LOGIN_LINE]) ? LOGIN_LINE : undefined);
  const labelledUrls = urls.map(({ value }) => value).filter(Boolean);
  return {
    password: password?.value ?? (passwordLine === 0 ? first : undefined),
    login: login?.value ?? (loginLine === undefined ? undefined : lines[loginLine]),
    urls: [...labelledUrls, ...bareUrls(lines, names, labelledUrls.length > 0)],
    otp: findOtp(lines, secrets),
    fields,
    lineOf: { password: passwordLine, login: loginLine },
  };
}

/** The path of a `-> path` value. Without the space it is a value like any other, as a generated password may be. */
export function referenceIn(value: string): string | undefined {
  const trimmed = value.trim();
  return /^->[ \t]/.test(trimmed) ? trimmed.slice(2).trim() : undefined;
}

function splitLabel(text: string, line: number): Labelled | undefined {
  if (URL_LINE.test(text) || OTP_URI.test(text) || HOST_AND_PORT.test(text)) return undefined;
  const spaced = text.search(/:[ \t]/);
  const colon = spaced >= 0 ? spaced : text.indexOf(':');
  if (colon <= 0 || text.startsWith('-> ')) return undefined;
  return { key: text.slice(0, colon).trim().toLowerCase(), value: text.slice(colon + 1).trim(), line };
}

/** `otp: PASSFF_FIELD_OTP` is about an input named "otp", and no secret. */
function means({ key, value }: Labelled, labels: readonly (string | undefined)[]): boolean {
  return labels.includes(key) && (value === OMIT || !KEYWORD_ROLES.has(value));
}

/** The earlier a name stands in its list, the stronger it is: `login` beats an `id` above it. */
function pick(labelled: Labelled[], labels: string[], fits?: (label: Labelled) => boolean): Labelled | undefined {
  for (const key of labels) {
    const found = labelled.find((label) => means(label, [key]) && (fits?.(label) ?? true));
    if (found) return found;
  }
  return undefined;
}

function isBare(line = ''): boolean {
  return line !== '' && !SEPARATOR.test(line) && (!line.includes(':') || referenceIn(line) !== undefined);
}

function bareUrls(lines: string[], names: FieldNames, hasLabel: boolean): string[] {
  return lines.filter((line, index) => {
    if (index === 0 || OTP_URI.test(line)) return false;
    const scheme = URL_LINE.exec(line)?.[1]?.toLowerCase();
    if (scheme) return index <= URL_LINE_NUMBER || names.url.includes(scheme);
    if (hasLabel || index > URL_LINE_NUMBER) return false;
    if (HOST_AND_PORT.test(line)) return true;
    // A sentence on the third line is a note.
    return index === URL_LINE_NUMBER && isBare(line) && (!/[\s@]/.test(line) || referenceIn(line) !== undefined);
  });
}

function findOtp(lines: string[], secrets: Labelled[]): string | undefined {
  const values = secrets.map(({ value }) => value).filter(Boolean);
  if (values.includes(OMIT)) return OMIT;
  return [...lines.map((line) => line.trim()), ...values].find((value) => OTP_URI.test(value)) ?? values[0];
}
