import { hasAny } from './concepts.ts';
import { type Described, wrapperOf } from './inputs.ts';
import { best, type Evidence, judge } from './judge.ts';
import { MIN_CODE } from './thresholds.ts';
import type { Field } from './types.ts';

const BOXES = { min: 4, max: 10, widthPx: 80 };

/** The input for a one-time code, or its row of boxes. */
export function findCode(inputs: Described[], context: Evidence): Field[] {
  const around = [...new Set([context.intro, context.heading, context.id, context.action].flat())];
  const boxes = findBoxes(inputs, around);
  const candidates = inputs
    .filter((described) => !isPlainlyPassword(described, inputs))
    .map((described) => {
      const { input, evidence } = described;
      const shape = [
        described === boxes[0] && 'boxes',
        (/numeric|decimal/.test(input.inputMode) || /tel|number/.test(input.type)) && 'numeric',
        input.maxLength === 6 && 'six long',
        wrapperOf(input).querySelector('img,canvas') && 'beside a picture',
      ];
      return { described, ...judge('code', { ...evidence, around, shape }) };
    });
  const code = best(candidates);
  if (!code || code.score < MIN_CODE) return [];
  const { described, ...verdict } = code;
  return (boxes.includes(described) ? boxes : [described]).map(({ input }) => ({ input, role: 'code', ...verdict }));
}

/**
 * Pages put `one-time-code` on a password to turn autofill off, label it "Password or OTP", or call it an
 * "access code". So the first masked input is the password when it says so, or when it follows a login.
 */
function isPlainlyPassword(described: Described, inputs: Described[]): boolean {
  const { name, label, nearby, taught } = described.evidence;
  if (described !== inputs.find(({ masked }) => masked) || taught.includes('code') || name.includes('otp'))
    return false;
  const shown = [...label, ...nearby];
  return (
    shown.includes('password') || (!shown.includes('otp') && (described !== inputs[0] || name.includes('password')))
  );
}

/** A run of inputs that are alike, and each hold one character. */
function findBoxes(inputs: Described[], around: unknown[]): Described[] {
  const likeness = ({ input }: Described): string => input.type + input.name.replace(/\d+/g, '');
  const isSmall = ({ input }: Described): boolean =>
    input.maxLength === 1 || (input.maxLength < 0 && input.offsetWidth <= BOXES.widthPx);
  for (const [index, first] of inputs.entries()) {
    const saysCode = hasAny([...first.says, ...around] as string[], 'otp', 'code');
    const fits = (other: Described): boolean =>
      isSmall(other) || (saysCode && other.input.maxLength < 0 && likeness(other) === likeness(first));
    // The first box may take the whole code, for the browser's own autofill.
    if (!fits(first) && !first.evidence.autocomplete.includes('one-time-code')) continue;
    const end = inputs.findIndex((other, at) => at > index && !fits(other));
    const run = inputs.slice(index, end < 0 ? undefined : end);
    if (run.length >= BOXES.min) return run.length <= BOXES.max ? run : [];
  }
  return [];
}
