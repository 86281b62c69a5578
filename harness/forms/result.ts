import type { Purpose, Role, Verdict } from '../../extension/page/detect/types.ts';

export interface InputFinding {
  /** Its tag, as in `<input type="email" name="user">`. */
  input: string;
  /** Its `data-expect`, or `nothing`. */
  expected: string;
  actual: 'login' | 'password' | 'nothing';
  masked: boolean;
}

export interface FormFinding extends Verdict {
  purpose: Purpose;
  fields: (Verdict & { input: string; role: Role })[];
}

export interface PageFindings {
  inputs: InputFinding[];
  /** The form that was filled, then those that lost to it. */
  forms: FormFinding[];
}

export interface PageResult {
  page: string;
  status: 'pass' | 'fail';
  /** Why the page could not be scored. */
  reason?: string;
  mistakes: InputFinding[];
  /** The password went into a text input that is not the password's. */
  leaked: boolean;
  forms: FormFinding[];
}

export interface FormsReport {
  browser: string;
  total: number;
  right: number;
  leaks: number;
  results: PageResult[];
}

const LABELS = ['login', 'password', 'any', 'nothing'];

/** A page is right when every input is. */
export function judgePage(page: string, { inputs, forms }: PageFindings): PageResult {
  const mislabelled = inputs.find(({ expected }) => !LABELS.includes(expected));
  if (mislabelled) {
    return unscored(page, `data-expect="${mislabelled.expected}" on ${mislabelled.input}: use login, password or any`);
  }
  const mistakes = inputs.filter(({ expected, actual }) => expected !== 'any' && expected !== actual);
  const leaked = mistakes.some(({ actual, masked }) => actual === 'password' && !masked);
  return { page, status: mistakes.length > 0 ? 'fail' : 'pass', mistakes, leaked, forms };
}

export function unscored(page: string, reason: string): PageResult {
  return { page, status: 'fail', reason, mistakes: [], leaked: false, forms: [] };
}
