import type { VNode } from 'preact';
import { printable } from '../../../../host/protocol/text/printable.ts';
import { type MessageKey, t } from '../../../shared/i18n.ts';

/** A translated sentence whose values stand out, and can neither be markup nor reorder the words around them. */
export function Sentence({ text, values }: { text: MessageKey; values: Record<string, string> }): VNode {
  const parts = t(text).split(/\{(\w+)\}/);
  return <>{parts.map((part, index) => (index % 2 ? <bdi key={part}>{printable(values[part] ?? '')}</bdi> : part))}</>;
}
