import { contextOf } from './context.ts';
import { findGroups, type Group } from './groups.ts';
import { isForeign } from './inputs.ts';
import { judge } from './judge.ts';
import { readGroup } from './purpose.ts';
import { CERTAIN, PAST_CERTAIN } from './thresholds.ts';
import { attributes, hasFocus, lineage } from './tree.ts';
import type { DetectOptions, Form, Verdict } from './types.ts';

/** Ids, classes and tags of the places where a page keeps a spare login form. */
const MARGIN = /header|footer|nav|aside|side ?bar|drop|menu|modal|popup|top.?bar|mini|widget/i;

/** The page's forms that have a use for an entry, the one that a fill should go to first. */
export function findForms(document: Document, options: DetectOptions = {}): Form[] {
  const groups = findGroups(document, options);
  const serious = groups.filter(({ inputs }) => !inputs.every(isForeign));
  return groups
    .flatMap((group) => {
      if (!serious.includes(group) && !group.inputs.some(({ evidence }) => evidence.taught[0])) return [];
      const { evidence, scope, button } = contextOf(group, groups);
      const reading = readGroup(group, evidence, serious.length === 1);
      if (!reading) return [];
      const inputs = group.inputs.map(({ input }) => input);
      const fields = inputs.flatMap((input) => reading.fields.find((field) => field?.input === input) ?? []);
      const form: Form = { ...reading, fields, scope, button, inputs };
      const rank = rankOf(form, group, options.anchor);
      const own = Math.min(form.score, CERTAIN + (form.score - CERTAIN) * PAST_CERTAIN);
      return {
        ...form,
        score: own + rank.score,
        reasons: [...form.reasons, ...rank.reasons],
      };
    })
    .sort((a, b) => b.score - a.score);
}

function rankOf({ purpose, fields, scope, inputs }: Form, group: Group, anchor?: Element | null): Verdict {
  const chain = lineage(scope).filter((node) => !node.matches('body,html'));
  const controls = [...inputs, ...group.others.filter((other) => lineage(other).includes(scope))];
  const isPicked =
    anchor && (anchor === group.form || lineage(anchor).some((node) => controls.includes(node as never)));
  const place = [
    isPicked && 'picked',
    inputs.some(hasFocus) && 'focused',
    chain.some((node) => node.matches(':modal')) && 'modal',
    chain.some((node) => node.matches('main,[role=main],#main,#content')) && 'main',
    chain.some((node) => MARGIN.test([node.localName, ...attributes(node, 'id', 'class')].join())) && 'margin',
    isCovered(inputs[0] as Element, scope) && 'covered',
    purpose === 'login' && !fields.some(({ role }) => role === 'login') && 'no login',
  ];
  return judge('rank', { purpose: [purpose], place });
}

/** Under an overlay, such as that of another form. */
function isCovered(input: Element, scope: Element): boolean {
  const { x, y, width, height } = input.getBoundingClientRect();
  const top = (input.getRootNode() as Document | ShadowRoot).elementFromPoint(x + width / 2, y + height / 2);
  return !!top && !lineage(top).includes(scope);
}
