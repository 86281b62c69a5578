import { has } from './concepts.ts';
import { contextOf } from './context.ts';
import { findGroups } from './groups.ts';
import { isForeign } from './inputs.ts';
import { byScore, judge } from './judge.ts';
import { readGroup } from './purpose.ts';
import { CERTAIN, PAST_CERTAIN } from './thresholds.ts';
import { boundsOf, hasFocus, lineage, rootOf } from './tree.ts';
import type { DetectOptions, Form } from './types.ts';

/** The page's forms that have a use for an entry, the one that a fill should go to first. */
export function findForms(document: Document, options: DetectOptions = {}): Form[] {
  const groups = findGroups(document, options);
  const serious = groups.filter(({ inputs }) => !inputs.every(isForeign));
  const forms = serious.flatMap((group): Form | [] => {
    const inputs = group.inputs.map(({ input }) => input);
    const { evidence, scope, button } = contextOf(group, groups, inputs);
    const reading = readGroup(group.inputs, evidence, !serious[1]);
    if (!reading) return [];
    const [purpose, { score, reasons }, ...found] = reading;
    const fields = inputs.flatMap((input) => found.find((field) => field?.input === input) ?? []);
    const focused = inputs.find(hasFocus);
    const place = [
      has<unknown>([...inputs, button, group.form], options.anchor ?? 'none') && 'picked',
      focused && 'focused',
      focused?.autofocus && 'focused by the page',
      isCovered(inputs[0] as Element, scope) && 'covered',
      purpose === 'login' && !fields[1] && 'password alone',
    ];
    const rank = judge('rank', { ...evidence, purpose: [purpose], place });
    const total = Math.min(score, CERTAIN + (score - CERTAIN) * PAST_CERTAIN) + rank.score;
    return { purpose, fields, scope, button, inputs, score: total, reasons: [...reasons, ...rank.reasons] };
  });
  return forms.sort(byScore);
}

/** Under an overlay, such as that of another form. */
function isCovered(input: Element, scope: Element): boolean {
  const { x, y, width, height } = boundsOf(input);
  const top = rootOf(input).elementFromPoint(x + width / 2, y + height / 2);
  return !!top && !has(lineage(top), scope);
}
