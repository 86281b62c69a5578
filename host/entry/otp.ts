import { HOTP, Secret, TOTP } from 'otpauth';
import type { OneTimeCode } from '../protocol/messages.ts';
import { Failure } from '../protocol/problem.ts';

export type OtpKey = { secret: Secret; algorithm: string; digits: number } & (
  | { type: 'totp'; period: number }
  | { type: 'hotp'; counter: number }
);

const ALGORITHMS = ['SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512'];
/** gopass writes the URI as the label `otpauth` with the value `//totp/…`. */
const URI = /^(?:otpauth:)?\/\/([^/?]*)[^?]*\??(.*)$/is;
/** Shorter words that happen to be Base32, such as "enabled", are notes. */
const SHORTEST_BARE_SECRET = 16;

/** Reads an `otpauth://` URI, or a bare Base32 secret. Throws `otp-invalid`, whose words never quote it. */
export function parseOtpKey(text: string): OtpKey {
  const [, type, query] = URI.exec(text) ?? [];
  if (type === undefined || query === undefined) {
    return { type: 'totp', secret: parseSecret(text, SHORTEST_BARE_SECRET), algorithm: 'SHA1', digits: 6, period: 30 };
  }
  const parameters = parseQuery(query);
  const number = (name: string, fallback: number | undefined, least: number, most: number): number => {
    const written = parameters.get(name);
    const value = written ? Number(/^\d+$/.exec(written)?.[0]) : fallback;
    if (value !== undefined && value >= least && value <= most) return value;
    throw invalid(`"${name}" must be a whole number from ${least} to ${most}.`);
  };
  const algorithm = (parameters.get('algorithm') || 'SHA1').toUpperCase().replace('-', '');
  if (!ALGORITHMS.includes(algorithm)) throw invalid(`"algorithm" must be one of ${ALGORITHMS.join(', ')}.`);
  if (parameters.get('encoder')) throw invalid('Codes of letters ("encoder") are not supported.');
  const key = { secret: parseSecret(parameters.get('secret') ?? '', 2), algorithm, digits: number('digits', 6, 6, 10) };
  switch (type.toLowerCase()) {
    case 'totp':
      return { ...key, type: 'totp', period: number('period', 30, 1, 86_400) };
    case 'hotp':
      return { ...key, type: 'hotp', counter: number('counter', undefined, 0, Number.MAX_SAFE_INTEGER - 1) };
    default:
      throw invalid('The type must be "totp" or "hotp".');
  }
}

export function codeFor(key: OtpKey, now: number): OneTimeCode {
  if (key.type === 'hotp') return { code: HOTP.generate(key), expiresAt: null };
  const periodMs = key.period * 1000;
  return { code: TOTP.generate({ ...key, timestamp: now }), expiresAt: (Math.floor(now / periodMs) + 1) * periodMs };
}

/** The same URI, spelt as it was, but for its counter. */
export function withCounter(uri: string, counter: number): string {
  return uri.replace(/((?:[?&]|&amp;)\s*counter\s*=)[^?&#]*/gi, `$1${counter}`);
}

/** Some sites write a second `?`, or HTML's `&amp;`, where `&` belongs. */
function parseQuery(query: string): Map<string, string> {
  const pairs = new URLSearchParams(query.replace(/\?|&amp;/gi, '&'));
  return new Map([...pairs].map(([name, value]) => [name.trim().toLowerCase(), value.trim()]));
}

function parseSecret(text: string, shortest: number): Secret {
  const base32 = /^([A-Z2-7]*)(?:=|%3D)*$/.exec(text.toUpperCase().replace(/[\s-]/g, ''))?.[1];
  if (base32 === undefined) throw invalid('The secret is not Base32: the letters A to Z and the digits 2 to 7.');
  if (base32.length < shortest) throw invalid('The secret is missing or too short.');
  return Secret.fromBase32(base32);
}

function invalid(detail: string): Failure {
  return new Failure({ cause: 'otp-invalid', detail });
}
