import type { VNode } from 'preact';
import type { WaitingFor } from '../../../host/protocol/messages.ts';
import { t } from '../i18n.ts';

const WORDS = { prompt: 'waitingPrompt', touch: 'waitingTouch' } as const;

/** Fades in late, so that a quick answer never flashes it. */
export function Waiting({ waitingFor, label }: { waitingFor?: WaitingFor | undefined; label?: string }): VNode {
  return (
    <p class="waiting" role="status" data-waiting-for={waitingFor}>
      <span class="spinner" />
      {waitingFor ? t(WORDS[waitingFor]) : (label ?? t('working'))}
    </p>
  );
}
