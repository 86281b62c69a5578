import { type Button, describeButton } from './buttons.ts';
import { hasAny } from './concepts.ts';
import { type Described, describeInput, isForeign, isTextInput } from './inputs.ts';
import { MAX_CONTROLS, NEIGHBOUR_CONTROLS } from './limits.ts';
import { commonAncestor, formOf, hasFocus, isInput, lineage } from './tree.ts';
import type { DetectOptions } from './types.ts';
import { isVisible } from './visibility.ts';
import { walkPage } from './walk.ts';

/** Inputs that a person would take for one form, whatever the page's `<form>` elements say. */
export interface Group {
  form?: HTMLFormElement;
  inputs: [Described, ...Described[]];
  /** Those among the inputs, and after them up to the next group. */
  buttons: Button[];
  /** Check boxes, text areas and hidden inputs in the same stretch. */
  others: HTMLElement[];
  /** A button that sends it follows its last input. */
  ended?: boolean;
}

/** A button that scores this much ends its group. */
const ENDS_GROUP = 2;
const LANDMARKS = 'header,footer,nav,aside,main,dialog,[role=dialog]';

export function findGroups(document: Document, options: DetectOptions): Group[] {
  const groups: Group[] = [];
  // The group that each form, or no form, is still adding to. Controls before a form's first input wait in `early`.
  const open = new Map<HTMLFormElement | undefined, Group>();
  const early = new Map<HTMLFormElement | undefined, Button[]>();
  const controls = withinLimit(walkPage(document, options.shadowRootOf).controls, options.anchor);
  const described = controls.map((control) =>
    isTextInput(control) && !control.matches(':disabled') && isVisible(control)
      ? describeInput(control, options.taught)
      : undefined,
  );
  for (const [index, control] of controls.entries()) {
    const form = formOf(control);
    const group = open.get(form);
    const input = described[index];
    if (input) {
      const coming = described.slice(index, index + NEIGHBOUR_CONTROLS).filter((other) => other !== undefined);
      const last = groups.at(-1);
      const home = [group, last].find((known) => known && belongs(input, coming, known, form, known === last));
      const next: Group = home ?? {
        form,
        inputs: [input],
        buttons: (!group && form && early.get(form)) || [],
        others: [],
      };
      if (home) home.inputs.push(input);
      else groups.push(next);
      next.ended = false;
      open.set(form, next);
      continue;
    }
    group?.others.push(control);
    const button = (group || form) && describeButton(control);
    if (!button || !isVisible(control)) continue;
    if (!group) early.set(form, [button]);
    else group.buttons.push(button);
    if (group && button.score >= ENDS_GROUP) group.ended = true;
  }
  return groups;
}

/** Whether an input goes on with a group. `coming` is that input and the next few. */
function belongs(next: Described, coming: Described[], group: Group, form: unknown, isLast: boolean): boolean {
  const previous = group.inputs.at(-1) as Described;
  const hasPassword = group.inputs.some(({ masked }) => masked);
  const sameForm = group.form === form;
  // A password without a login before it takes the one it follows, past a "Continue" button or the end of a form.
  if (next.masked && !hasPassword && isLast && !isForeign(previous)) {
    const isElsewhere = group.buttons.some(({ says }) => hasAny(says, 'signUp', 'newsletter', 'search'));
    if (sameForm ? !isElsewhere : !group.buttons.length && hasAny(previous.says, 'user', 'email')) return true;
  }
  if (!sameForm || group.ended || (!form && !isLast)) return false;
  if (next.masked) return true;
  const password = coming.find(({ masked, input }) => masked && formOf(input) === form);
  // A password, text and another password are two forms, unless that repeats the first or is a PIN or a code.
  if (hasPassword && password && !hasAny(password.says, 'repeat', 'pin', 'otp', 'hint')) return false;
  if (!hasPassword && group.inputs.every(isForeign)) return isForeign(next);
  return !!form || !isApart(group, next, password);
}

/** Without a form, an input is apart when the group, or the input with its password, has a box to itself. */
function isApart({ inputs }: Group, next: Described, password: Described | undefined): boolean {
  const [first] = inputs;
  const around = commonAncestor(first.input, next.input);
  const ownBox = commonAncestor(first.input, ...inputs.map(({ input }) => input));
  const landmark = (input: Element): unknown => lineage(input).find((node) => node.matches(LANDMARKS));
  if (landmark(first.input) !== landmark(next.input)) return true;
  if (password) return commonAncestor(next.input, password.input) !== around && inputs.length < 2;
  return inputs.some(({ masked }) => masked) && lineage(ownBox).indexOf(around) > 1 && inputs.length > 1;
}

function withinLimit(controls: HTMLElement[], anchor: Element | null | undefined): HTMLElement[] {
  if (controls.length <= MAX_CONTROLS) return controls;
  const kept = new Set<number>();
  const wanted = [
    (control: HTMLElement): boolean => control === anchor || hasFocus(control),
    (control: HTMLElement): boolean => isInput(control) && control.type === 'password',
    (control: HTMLElement): boolean => control.matches('[type=email],[name*=user i],[name*=login i],[name*=mail i]'),
    isTextInput,
  ];
  for (const isWanted of wanted) {
    for (let index = 0; index < controls.length && kept.size < MAX_CONTROLS; index++) {
      if (!isWanted(controls[index] as HTMLElement)) continue;
      for (let near = -NEIGHBOUR_CONTROLS; near <= NEIGHBOUR_CONTROLS; near++) kept.add(index + near);
    }
  }
  return controls.filter((_, index) => kept.has(index));
}
