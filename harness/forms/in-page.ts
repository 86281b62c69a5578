import type { Form } from '../../extension/page/detect/types.ts';
import type * as Filler from '../../extension/page/fill.ts';
import type { PageFindings } from './result.ts';

/**
 * Takes the labels off, fills the page and tells what each input holds. The browser gets this function as text,
 * so it can use nothing from around it.
 */
export function fillAndInspect(filler: typeof Filler, login: string, password: string): PageFindings {
  const inputsIn = (root: Document | ShadowRoot): HTMLInputElement[] =>
    [...root.querySelectorAll('*')].flatMap((element) => {
      if (element.shadowRoot) return inputsIn(element.shadowRoot);
      return /^(input|textarea)$/.test(element.localName) ? [element as HTMLInputElement] : [];
    });
  const describe = (input: Element): string => {
    const shown = ['type', 'name', 'id', 'placeholder'].filter((name) => input.getAttribute(name));
    return `<${input.localName}${shown.map((name) => ` ${name}="${input.getAttribute(name)}"`).join('')}>`;
  };
  const labels = new Map(inputsIn(document).map((input) => [input, input.getAttribute('data-expect')]));
  for (const input of labels.keys()) input.removeAttribute('data-expect');

  const candidates = filler.findForms(document);
  const { form } = filler.fillPage(document, { login, password });
  const forms = form?.purpose ? [form as Form, ...candidates.slice(1)] : [];
  return {
    inputs: [...new Set([...labels.keys(), ...inputsIn(document)])].map((input) => ({
      input: describe(input),
      expected: labels.get(input) ?? 'nothing',
      actual: input.value === login ? 'login' : input.value === password ? 'password' : 'nothing',
      masked: input.type === 'password',
    })),
    forms: forms.map(({ purpose, score, reasons, fields }) => ({
      purpose,
      score,
      reasons,
      fields: fields.map((field) => ({ ...field, input: describe(field.input) })),
    })),
  };
}
