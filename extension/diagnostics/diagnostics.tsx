import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Result } from '../../host/protocol/messages.ts';
import { callBackground, callHost } from '../shared/call-background.ts';
import { HostSetup } from '../shared/components/host-setup.tsx';
import { PageShell } from '../shared/components/page-shell.tsx';
import { Waiting } from '../shared/components/waiting.tsx';
import { t } from '../shared/i18n.ts';
import { mount } from '../shared/mount.tsx';
import { useOnce } from '../shared/use-once.ts';
import { useTask } from '../shared/use-task.ts';
import { Report } from './report.tsx';

void mount(
  <PageShell page="diagnostics">
    <Diagnostics />
  </PageShell>,
);

function Diagnostics(): VNode {
  const task = useTask();
  const [report, setReport] = useState<Result<'doctor'>>();
  const examine = (): void =>
    task.run(async () => {
      // What is examined is the host that the browser would start now, not one from before a repair.
      await callBackground('restartHost', {});
      setReport(await callHost('doctor', {}));
    });
  useOnce(examine);

  if (task.failure) return <HostSetup failure={task.failure} onRetry={examine} />;
  if (task.busy || !report) return <Waiting label={t('examining')} />;
  return <Report report={report} onAgain={examine} />;
}
