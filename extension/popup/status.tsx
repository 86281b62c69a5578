import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CAUSES } from '../../host/protocol/causes.ts';
import type { Explanation } from '../../host/protocol/problem.ts';
import { FailureView } from '../shared/components/failure.tsx';
import { Waiting } from '../shared/components/waiting.tsx';
import { openOwnPage } from './open-own-page.ts';
import { useSession } from './session.ts';

export interface Notice {
  failure: Explanation;
  severity: 'error' | 'warning';
}

/** The foot of every screen: what the popup waits for, or what went wrong. */
export function Status({ notices, onDismiss }: { notices: Notice[]; onDismiss: (notice: Notice) => void }): VNode {
  const { task } = useSession();
  const { failure } = task;
  const root = useRef<HTMLElement>(null);
  // The fix for these is in the form that is still open, so asking again would change nothing.
  const needsOtherInput =
    failure && CAUSES[failure.cause].by === 'host' && /^(Store|Other)$/.test(CAUSES[failure.cause].area);
  const offersHelp = failure?.cause === 'unknown' || !needsOtherInput;

  useLayoutEffect(() => {
    const retry = failure && root.current?.querySelector<HTMLElement>('[data-action=retry]');
    if (!retry) return;
    const before = document.activeElement as HTMLElement | null;
    retry.focus({ preventScroll: true });
    return () => before?.focus();
  }, [failure]);

  return (
    <aside class="status" ref={root}>
      {task.progress?.waitingFor && <Waiting waitingFor={task.progress.waitingFor} />}
      {task.busy && <div class="busy-bar" />}
      {failure && (
        <FailureView
          failure={failure}
          onRetry={offersHelp ? task.retry : undefined}
          onDiagnose={offersHelp && failure.cause !== 'bad-passphrase' ? () => openOwnPage('diagnostics') : undefined}
          onDismiss={task.dismiss}
        />
      )}
      {notices.map((notice) => (
        <FailureView key={notice.failure.message} {...notice} onDismiss={() => onDismiss(notice)} />
      ))}
    </aside>
  );
}
