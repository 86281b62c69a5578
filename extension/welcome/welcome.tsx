import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { callHost } from '../shared/call-background.ts';
import { HostSetup } from '../shared/components/host-setup.tsx';
import { PageShell } from '../shared/components/page-shell.tsx';
import { Shortcuts } from '../shared/components/shortcuts.tsx';
import { Verdict } from '../shared/components/verdict.tsx';
import { Waiting } from '../shared/components/waiting.tsx';
import { t } from '../shared/i18n.ts';
import { mount } from '../shared/mount.tsx';
import { useOnce } from '../shared/use-once.ts';
import { useTask } from '../shared/use-task.ts';

void mount(
  <PageShell page="welcome">
    <Welcome />
  </PageShell>,
);

function Welcome(): VNode {
  const task = useTask();
  const [version, setVersion] = useState<string>();
  const check = (): void => task.run(async () => setVersion((await callHost('hello', {})).version));
  useOnce(check);

  if (task.failure) return <HostSetup failure={task.failure} onRetry={check} />;
  if (!version) return <Waiting />;
  return (
    <>
      <Verdict tone="success" title={t('hostReady')} text={t('hostVersion', { version })} />
      <Shortcuts />
    </>
  );
}
