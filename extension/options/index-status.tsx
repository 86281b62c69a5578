import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { IndexSummary } from '../../host/protocol/messages.ts';
import { callBackground } from '../shared/call-background.ts';
import { FailureView } from '../shared/components/failure.tsx';
import { Waiting } from '../shared/components/waiting.tsx';
import { t } from '../shared/i18n.ts';
import { useTask } from '../shared/use-task.ts';

/** How the URL index is coming on. Merely opening the options decrypts nothing. */
export function IndexStatus({ isOn }: { isOn: boolean }): VNode | null {
  const task = useTask();
  const [summary, setSummary] = useState<IndexSummary>();
  const wasOn = useRef(isOn);
  const refresh = (): void =>
    task.run(async (onProgress) => setSummary(await callBackground('refreshIndex', {}, onProgress)));

  useEffect(() => {
    if (isOn && !wasOn.current) refresh();
    wasOn.current = isOn;
  });

  if (!isOn) return null;
  const { done = 0, total, waitingFor } = task.progress ?? {};
  return (
    <div class="setting index-status">
      <div>
        {task.busy && (
          <Waiting waitingFor={waitingFor} label={total ? t('indexProgress', { done, total }) : undefined} />
        )}
        {task.failure && <FailureView failure={task.failure} />}
        {summary && !task.busy && !task.failure && (
          <>
            <p class="index-summary" role="status">
              {t('indexed', { count: summary.entries })}
            </p>
            {summary.warnings.map((warning) => (
              <FailureView key={warning.message} failure={warning} severity="warning" />
            ))}
          </>
        )}
      </div>
      <button type="button" disabled={task.busy} onClick={refresh}>
        {t('refreshIndex')}
      </button>
    </div>
  );
}
