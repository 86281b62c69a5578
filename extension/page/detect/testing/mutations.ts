import type { LabelledPage } from '../../../../harness/forms/pages.ts';

/** Each runs in the page, once it is parsed, and takes a signal away or adds noise. The labels stay true. */
const MUTATIONS = {
  'random names'(): void {
    const labels = [...document.querySelectorAll('label')].map((label) => [label, label.control] as const);
    for (const [index, input] of [...document.querySelectorAll('input,button')].entries()) {
      input.id = `x${index}f`;
      input.setAttribute('name', `a${index}c`);
    }
    for (const [label, control] of labels) if (control) label.htmlFor = control.id;
  },
  'no autocomplete'(): void {
    for (const input of document.querySelectorAll('input')) input.autocomplete = 'off';
  },
  'no labels'(): void {
    for (const label of document.querySelectorAll('label')) label.replaceWith(...label.querySelectorAll('input'));
    for (const input of document.querySelectorAll('input:is([type=text],[type=email],[type=password],:not([type]))')) {
      for (const name of ['placeholder', 'aria-label', 'aria-labelledby', 'title']) input.removeAttribute(name);
    }
  },
  'no form tags'(): void {
    for (const form of document.querySelectorAll('form')) {
      const block = document.createElement('div');
      block.append(...form.childNodes);
      form.replaceWith(block);
    }
  },
  'one form'(): void {
    const form = document.createElement('form');
    form.append(...document.body.childNodes);
    document.body.append(form);
  },
  distractors(): void {
    document.body.insertAdjacentHTML(
      'afterbegin',
      `<form><input name="term"><button>Search</button></form>
      <div><h3>Newsletter</h3><form><input type="email" name="email" placeholder="Email"><button>OK</button></form></div>
      <div><h3>Konto erstellen</h3><form><input name="username" placeholder="Benutzername">
        <input type="password" name="password" placeholder="Passwort"><button>Weiter</button></form></div>
      <div><h3>Mot de passe oublié</h3><form><input name="login" placeholder="Identifiant"><button>Valider</button></form></div>`,
    );
    document.body.insertAdjacentHTML(
      'beforeend',
      `<form><input name="code" placeholder="Cupón"><button>Aplicar</button></form>
      <form><input name="name" placeholder="Имя"><input name="email" placeholder="E-mail">
        <input type="password" name="p1" placeholder="Пароль"><input type="password" name="p2" placeholder="Повторите пароль">
        <button>Готово</button></form>`,
    );
  },
};

export type Mutation = keyof typeof MUTATIONS;

export const MUTATION_SETS: Mutation[][] = [
  ['no autocomplete', 'no labels'],
  ['distractors', 'no form tags'],
  ['distractors', 'no form tags', 'one form', 'random names'],
];

export function mutate(page: LabelledPage, mutations: Mutation[]): LabelledPage {
  const calls = mutations.map((name) => `Object.values({ ${MUTATIONS[name]} })[0]();`);
  return { name: page.name, read: async () => `${await page.read()}<script>${calls.join('')}</script>` };
}
