import { type Button, describeButton } from './buttons.ts';
import { bears, has } from './concepts.ts';
import { type Described, describeInput, isForeign, isTextInput } from './inputs.ts';
import { MAX_CONTROLS, NEIGHBOUR_CONTROLS } from './limits.ts';
import { MIN_ENDING_BUTTON } from './thresholds.ts';
import { commonAncestor, formOf, hasFocus, lineage, matches } from './tree.ts';
import type { DetectOptions } from './types.ts';
import { isVisible } from './visibility.ts';
import { walkPage } from './walk.ts';

/** Inputs that a person would take for one form, whatever the page's `<form>` elements say. */
export interface Group {
  form?: HTMLFormElement;
  inputs: Described[];
  /** Those among the inputs, and after them up to the next group. */
  buttons: Button[];
  /** Every other control in the same stretch, visible or not. */
  others: HTMLElement[];
  /** The score of the likeliest button after its last input. */
  ending: number;
}

export function findGroups(document: Document, { shadowRootOf, anchor, taught }: DetectOptions): Group[] {
  const groups: Group[] = [];
  /** The group that each form, or no form, is still adding to. */
  const open = new Map<HTMLFormElement | undefined, Group>();
  const controls = withinLimit(walkPage(document, shadowRootOf).controls, anchor);
  const described = controls.map((control) =>
    isTextInput(control) && !matches(control, ':disabled') && isVisible(control)
      ? describeInput(control, taught)
      : undefined,
  );
  for (const [index, control] of controls.entries()) {
    const form = formOf(control);
    const input = described[index];
    let group = open.get(form);
    if (input) {
      const coming = described.slice(index, index + NEIGHBOUR_CONTROLS);
      const password = coming.find((one) => one?.masked && formOf(one.input) === form);
      const last = groups.at(-1);
      if (last && completes(input, last, form)) group = last;
      else if (!group || !(form || group === last) || !continues(input, group, password)) {
        group = { form, inputs: [], buttons: [], others: [], ending: 0 };
        groups.push(group);
      }
      group.inputs.push(input);
      group.ending = 0;
      open.set(form, group);
    } else if (group) {
      group.others.push(control);
      const button = !bears(control, 'no button') && describeButton(control);
      if (!button || !isVisible(control)) continue;
      group.buttons.push(button);
      group.ending = Math.max(group.ending, button.score);
    }
  }
  return groups;
}

/** A password goes with the password or the login just before it, past any button or the end of a form. */
function completes(next: Described, { form, inputs, buttons }: Group, nextForm: unknown): boolean {
  const previous = inputs.at(-1) as Described;
  const isLoneLogin = !buttons[0] && !inputs.some(isMasked) && has(previous.says, 'user', 'email');
  return next.masked && !isForeign(previous) && (form === nextForm || isLoneLogin);
}

/** Whether an input goes on with the group of its form. `password` is the next one to come. */
function continues(next: Described, { form, inputs, ending }: Group, password?: Described): boolean {
  const hasPassword = inputs.some(isMasked);
  // Outside a form, no button is marked as the one that submits.
  if (ending >= (form || !hasPassword ? MIN_ENDING_BUTTON : 1)) return false;
  if (next.masked) return true;
  // A password, text and another password are two forms, unless that repeats the first or is a PIN or a code.
  if (hasPassword && password && !has(password.says, 'repeat', 'pin', 'otp', 'hint')) return false;
  if (inputs.every(isForeign)) return isForeign(next);
  return !!form || !isApart(inputs, next.input, password?.input);
}

/** Without a form, an input is apart when it is in another part of the page, or has a box with its password. */
function isApart(inputs: Described[], next: Element, password?: Element): boolean {
  const first = inputs[0]?.input as Element;
  const landmarkOf = (input: Element): unknown => lineage(input).find((node) => bears(node, 'landmark'));
  const hasOwnBox = !!password && !inputs[1] && commonAncestor(next, password) !== commonAncestor(next, first);
  return hasOwnBox || landmarkOf(first) !== landmarkOf(next);
}

export function isMasked({ masked }: Described): boolean {
  return masked;
}

function withinLimit(controls: HTMLElement[], anchor: unknown): HTMLElement[] {
  if (controls.length <= MAX_CONTROLS) return controls;
  const kept = new Set<number>();
  const priorities: ((control: Element) => boolean)[] = [
    (control) => control === anchor || hasFocus(control),
    (control) => bears(control, 'masked'),
    (control) => bears(control, 'likely login'),
    isTextInput,
  ];
  for (const isWanted of priorities) {
    for (const [index, control] of controls.entries()) {
      if (kept.size >= MAX_CONTROLS || !isWanted(control)) continue;
      for (let near = -NEIGHBOUR_CONTROLS; near <= NEIGHBOUR_CONTROLS; near++) kept.add(index + near);
    }
  }
  return controls.filter((_, index) => kept.has(index));
}
