export type Role = 'login' | 'password' | 'new-password' | 'code';

export interface DetectOptions {
  /** The input that the user picked from. Its form wins. Without one, the focused input only tips the balance. */
  anchor?: Element | null;
  /** Reaches closed shadow roots too. The default is `element.shadowRoot`. */
  shadowRootOf?: (element: Element) => ShadowRoot | null | undefined;
  /** Names and ids of inputs that the user has taught, in any letter case. */
  taught?: Partial<Record<'login' | 'password' | 'code', readonly string[]>>;
}

/** One piece of evidence, and what it added to a score. */
export interface Reason {
  signal: string;
  points: number;
}

export interface Verdict {
  score: number;
  reasons: Reason[];
}

export interface Field extends Verdict {
  input: HTMLInputElement;
  role: Role;
}

/** `login-step` asks for the login alone. A page that asks for the password alone is a `login`. */
export type Purpose = 'login' | 'login-step' | 'code' | 'sign-up' | 'change-password';

/** Inputs that belong together. One `<form>` may hold several of these, and one of these needs no `<form>`. */
export interface Form extends Verdict {
  purpose: Purpose;
  /** In page order: at most one login and one password. A code may be several boxes. */
  fields: Field[];
  /** The smallest element that holds the fields and their button. */
  scope: Element;
  /** The real, visible button that submits it. It may be disabled until the fields are filled. */
  button?: HTMLElement;
  /** Every visible input that goes with the fields, whether or not it has a role. */
  inputs: HTMLInputElement[];
}

/** A form, or else inputs that were not taken for one, and so have no purpose. */
export type Target = Pick<Form, 'fields' | 'inputs' | 'scope' | 'score'> & Partial<Form>;
