import type { Button } from './buttons.ts';
import { conceptsIn, hasAny } from './concepts.ts';
import type { Group } from './groups.ts';
import { wrapperOf } from './inputs.ts';
import { best, type Evidence } from './judge.ts';
import { MAX_LABEL_LENGTH, MAX_WRAPPERS } from './limits.ts';
import { textsBefore, textWithin } from './text.ts';
import { attributes, commonAncestor, lineage } from './tree.ts';
import type { Concept } from './words.ts';

export interface Context {
  scope: Element;
  button?: HTMLElement;
  evidence: Evidence;
}

const HEADINGS = 'h1,h2,h3,h4,h5,h6,legend,caption,[role=heading]';
const STYLED_HEADINGS = '[class*=title i],[class*=head i]';
const PURPOSES: Concept[] = ['signIn', 'signUp', 'recover', 'newsletter', 'otp', 'other', 'errand'];
/** Texts before the first input that may still be about its form. */
const INTRO_TEXTS = 4;

/** What the page says around a group: on its button, its `<form>`, its heading and the panel that holds it. */
export function contextOf(group: Group, groups: Group[]): Context {
  const [{ input: first }] = group.inputs;
  const inputs = group.inputs.map(({ input }) => input);
  const rivals = groups.filter((other) => other !== group);
  // A form that holds the whole page says nothing about one part of it.
  const form = rivals.some((other) => other.form === group.form) ? undefined : group.form;
  const button = mainButton(group, commonAncestor(first, ...inputs), form !== undefined);
  const scope = commonAncestor(first, ...inputs, button?.element ?? first);
  const shared = new Set(rivals.flatMap((other) => lineage(other.inputs[0].input)));
  const chain = lineage(scope);
  const height = Math.max(chain.indexOf(form as Element), 0) + MAX_WRAPPERS;
  const panels = chain.slice(0, height).filter((node) => !shared.has(node) && !node.matches('body,html'));
  const before = textsBefore(first).filter((text) => !text.parentElement?.closest('a,button,label'));
  const [action = ''] = attributes(form, 'action');
  const checkboxes = group.others.filter((other) => other.matches('[type=checkbox]')) as HTMLInputElement[];
  return {
    scope,
    button: button?.element,
    evidence: {
      button: direction(button?.says ?? []),
      id: conceptsIn(...attributes(form ?? panels.find((node) => node.id), 'id', 'name', 'aria-label')),
      // Neither the host nor the page to return to says what the form does.
      action: conceptsIn(action.replace(/^.*?\/\/[^/]*|[?&][^=]*=(http|\/|%2f).*/gi, '')),
      class: conceptsIn(...panels.flatMap((node) => attributes(node, 'class', 'id'))),
      heading: direction(before.map(headingOf).find((concepts) => hasAny(concepts, ...PURPOSES)) ?? []),
      intro: direction(conceptsIn(...before.slice(0, INTRO_TEXTS).map((text) => text.data.trim()))),
      names: conceptsIn(...inputs.flatMap((input) => [input.name, input.id])),
      text: conceptsIn(...panels.map(textWithin)),
      checkbox: conceptsIn(...checkboxes.flatMap((box) => [box.name, textWithin(wrapperOf(box))])),
      title: direction(conceptsIn(first.ownerDocument.title)),
      place: [first.closest('footer,#footer,.footer') && 'footer'],
    },
  };
}

/** In a form of its own any button may be the one. Elsewhere it is in the smallest box that has a likely one. */
function mainButton({ buttons }: Group, around: Element, hasOwnForm: boolean): Button | undefined {
  const usable = buttons.filter(({ score }) => score > 0);
  if (hasOwnForm) return best(usable);
  const chain = lineage(around);
  const ranked = usable.map((button) => {
    const distance = chain.indexOf(commonAncestor(around, button.element));
    return { button, distance, score: button.score - 2 * distance };
  });
  return best(ranked.filter(({ distance }) => distance <= 2 * MAX_WRAPPERS))?.button;
}

/** "Sign in or register" is not one reason for and another against. */
function direction(concepts: Concept[]): string[] {
  const others = concepts.filter((concept) => concept !== 'signIn' && concept !== 'signUp');
  return concepts.length - others.length > 1 ? [...others, 'signInOrUp'] : concepts;
}

function headingOf({ parentElement }: Text): Concept[] {
  const heading = parentElement?.closest(HEADINGS) ?? (parentElement?.matches(STYLED_HEADINGS) && parentElement);
  const text = heading ? textWithin(heading) : '';
  return text.length <= MAX_LABEL_LENGTH ? conceptsIn(text) : [];
}
