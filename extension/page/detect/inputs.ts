import { conceptsIn, has, marksOn } from './concepts.ts';
import { MAX_LABEL_LENGTH, MAX_WRAPPERS } from './limits.ts';
import type { Mark } from './marks.ts';
import { textsBefore, textWithin } from './text.ts';
import { attributes, lineage, matches, rootOf } from './tree.ts';
import type { DetectOptions } from './types.ts';
import type { Concept } from './words.ts';

/** An input that a person could type in, and the evidence that it gives about itself. */
export interface Described {
  input: HTMLInputElement;
  /** Shows dots, by its type or by its style, or will once it has the focus. */
  masked: boolean;
  name: Concept[];
  label: Concept[];
  /** The text beside it, where it has no label. */
  nearby: Concept[];
  /** Its name, label and nearby text together. */
  says: Concept[];
  mark: Mark[];
  autocomplete: string[];
  taught: string[];
}

export function isTextInput(element: Element | null | undefined): element is HTMLInputElement {
  const input = element as HTMLInputElement | undefined;
  return input?.localName === 'input' && /^(text|email|tel|number|password|search|url)$/.test(input.type);
}

export function describeInput(input: HTMLInputElement, taught: DetectOptions['taught'] = {}): Described {
  // In `ctl00$LoginView$Search` and `login[captcha]`, only the last part is about the input. Such an id repeats it all.
  const parts = input.name.match(/[^$:[\]]+/g) ?? [];
  const name = conceptsIn(parts.at(-1), parts[1] ? '' : input.id);
  const label = conceptsIn(...labelsOf(input));
  const nearby = label[0] ? [] : conceptsIn(nearbyText(input));
  const mark = marksOn(input);
  const [autocomplete = '', ...keys] = attributes(input, 'autocomplete', 'name', 'id').map((key) => key.toLowerCase());
  return {
    input,
    masked:
      has(mark, 'masked') ||
      /disc|circle|square/.test(getComputedStyle(input).getPropertyValue('-webkit-text-security')),
    name,
    label,
    nearby,
    says: [...new Set([...name, ...label, ...nearby])],
    mark,
    autocomplete: autocomplete.split(' '),
    taught: Object.entries(taught).flatMap(([role, names]) =>
      names?.some((one) => one && has(keys, one.toLowerCase())) ? role : [],
    ),
  };
}

/** A search, coupon, captcha or newsletter input: no part of a login, wherever it stands. */
export function isForeign({ masked, says, mark, autocomplete, taught }: Described): boolean {
  const isVouchedFor = masked || taught[0] || has(autocomplete, 'username');
  return !isVouchedFor && (has(mark, 'search box') || has(says, 'search', 'other', 'newsletter'));
}

/** The largest element close around an input that holds no other input: its row. */
export function wrapperOf(input: Element): Element {
  const isShared = (node: Element): unknown => matches(node, 'form') || node.getElementsByTagName('input')[1];
  const chain = lineage(input);
  return chain.find((_, at) => at === MAX_WRAPPERS || !chain[at + 1] || isShared(chain[at + 1] as Element)) as Element;
}

function labelsOf(input: HTMLInputElement): string[] {
  const root = rootOf(input);
  const [ids = '', ...texts] = attributes(input, 'aria-labelledby', 'placeholder', 'aria-label', 'title');
  const labels = [...(input.labels ?? [])].filter((label) => !isBeforeAnother(label, input));
  const named = ids.split(' ', MAX_WRAPPERS).flatMap((id) => (id && root.getElementById(id)) || []);
  // Older pages put the prompt in the value. Newer ones mirror there what was typed, which has more than letters.
  const prompt = input.type === 'password' || /[@\d]/.test(input.defaultValue) ? '' : input.defaultValue;
  const hosted = attributes((root as ShadowRoot).host, 'label');
  return [...texts, ...hosted, ...[...labels, ...named].map(textWithin), prompt].map((text) =>
    text.slice(0, MAX_LABEL_LENGTH),
  );
}

/** A label that was copied with its `for` points at one input, and stands before another. */
function isBeforeAnother(label: HTMLLabelElement, input: HTMLInputElement): boolean {
  const next = label.querySelector('input') ?? label.nextElementSibling;
  const floats = label.previousElementSibling === input && !textsBefore(input)[0]?.parentElement?.closest('label');
  return isTextInput(next) && next !== input && !floats && next.checkVisibility();
}

function nearbyText(input: HTMLInputElement): string | undefined {
  const text = textWithin(wrapperOf(input));
  return text && text.length <= MAX_LABEL_LENGTH ? text : textsBefore(input)[0]?.data.trim();
}
