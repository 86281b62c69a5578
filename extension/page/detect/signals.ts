/**
 * What each piece of evidence is worth: by where it was seen, then by what was seen. Text is seen as the
 * concepts of `words.ts`. A reason in a score is the two keys, such as `label: email`.
 */
export type Signals = Record<string, Record<string, number>>;

/** Which input takes the login? */
const LOGIN: Signals = {
  taught: { login: 40 },
  autocomplete: { username: 10, webauthn: 4, email: 3, 'one-time-code': -2 },
  type: { email: 3, number: -1, url: -6, search: -12 },
  name: {
    ...{ user: 4, email: 3, phone: 1, code: -1, repeat: -3, signUp: -2, recover: -3, organisation: -3 },
    ...{ personal: -4, hint: -4, pin: -3, newsletter: -7, search: -10, other: -10 },
  },
  label: {
    ...{ user: 4, email: 3, phone: 1, code: -1, repeat: -3, organisation: -3 },
    ...{ personal: -3, hint: -3, pin: -3, newsletter: -6, search: -10, other: -8 },
  },
  nearby: { user: 2, email: 2, personal: -2, organisation: -2, newsletter: -3, search: -3, other: -4 },
  place: { first: 1, 'before the password': 4, 'after the password': -6, 'read-only': -2, 'out of tab order': -3 },
};

/** Of several password inputs in a login form, which takes the password? */
const PASSWORD: Signals = {
  taught: { password: 40 },
  autocomplete: { 'current-password': 6 },
  type: { password: 2 },
  name: { password: 2, pin: -3, hint: -3 },
  label: { password: 2, pin: -3, hint: -3 },
  place: { 'out of tab order': -3 },
};

/** Does this input take a one-time code? */
const CODE: Signals = {
  taught: { code: 40 },
  autocomplete: { 'one-time-code': 7, 'postal-code': -20, 'cc-csc': -20, username: -20, 'current-password': -4 },
  type: { email: -20, search: -20 },
  name: { otp: 7, code: 2, pin: 1, user: -2, email: -2, phone: -2, password: -2, search: -20, other: -20 },
  label: { otp: 6, code: 2, pin: 1, user: -2, password: -2, search: -20, other: -20 },
  nearby: { otp: 4, code: 2, other: -8 },
  intro: { otp: 3, other: -3 },
  shape: { boxes: 5, numeric: 1, 'six long': 1, 'beside a picture': -4 },
};

/** Does a form with a password sign in (from 0 up), or make an account? */
const LOGIN_FORM: Signals = {
  shape: { password: 3, 'second password': -4, 'repeated password': -14, 'extra input': -2, 'personal input': -2 },
  autocomplete: { 'current-password': 6, 'new-password': -4 },
  button: { signIn: 6, signUp: -9, recover: -3 },
  id: { signIn: 2, signUp: -4 },
  action: { signIn: 2, signUp: -3 },
  class: { signIn: 1, signUp: -2 },
  heading: { signIn: 3, signUp: -4 },
  intro: { signIn: 1, signUp: -1 },
  names: { signUp: -4 },
  name: { signIn: 2, new: -4 },
  label: { new: -5 },
  text: { recover: 4, remember: 2 },
  checkbox: { remember: 2, terms: -3, newsletter: -3 },
};

const NO_LOGIN = { signUp: -6, recover: -9, newsletter: -9, search: -9, message: -5, other: -5 };

/** Is a form without a password the first step of a login? */
const LOGIN_STEP: Signals = {
  taught: { login: 40 },
  shape: { 'hidden password': 4, 'only form': 2, 'extra input': -3, 'personal input': -3, 'text area': -9 },
  autocomplete: { username: 5, webauthn: 5 },
  type: { email: 1 },
  name: { user: 3, email: 1 },
  label: { user: 3, email: 1, phone: 1, newsletter: -9 },
  button: { ...NO_LOGIN, signIn: 4, next: 1, password: -3 },
  id: { ...NO_LOGIN, signIn: 3, password: -3 },
  action: { ...NO_LOGIN, signIn: 2, signUp: -3, message: -2, password: -3 },
  class: { signIn: 1, signUp: -2, recover: -4, newsletter: -6 },
  heading: { ...NO_LOGIN, signIn: 3, signUp: -4 },
  intro: { signIn: 1, recover: -3, newsletter: -5 },
  names: { signUp: -4, recover: -6, newsletter: -9 },
  text: { remember: 2, newsletter: -3 },
  title: { signIn: 1 },
};

/** Which form does a fill go to? This is added to the form's own score, which counts up to a ceiling. */
const RANK: Signals = {
  purpose: { login: 12, code: 4, 'change-password': -20, 'sign-up': -30 },
  place: { picked: 1000, focused: 8, modal: 6, main: 1, margin: -2, covered: -4, 'no login': -3 },
};

export const SIGNALS = {
  login: LOGIN,
  password: PASSWORD,
  code: CODE,
  loginForm: LOGIN_FORM,
  loginStep: LOGIN_STEP,
  rank: RANK,
};
