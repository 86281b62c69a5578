import type { VNode } from 'preact';
import { printable } from '../../../host/protocol/text/printable.ts';
import { callHost } from '../../shared/call-background.ts';
import { Icon } from '../../shared/components/icon.tsx';
import { t } from '../../shared/i18n.ts';
import { ScreenFrame } from '../screen-frame.tsx';
import { useSession } from '../session.ts';
import { Form } from './form.tsx';

export function DeleteForm({ name }: { name: string }): VNode {
  const { task, finishWrite } = useSession();
  const remove = (): void =>
    task.run(async (onProgress) => finishWrite(await callHost('remove', { name }, onProgress), t('deleted')));
  return (
    <ScreenFrame id="delete" title={t('delete')}>
      <Form submitLabel={t('delete')} isDestructive onSubmit={remove}>
        <div class="placeholder">
          <span class="emblem danger">
            <Icon name="trash" />
          </span>
          <strong>{t('deleteQuestion', { name: printable(name) })}</strong>
          <p class="muted">{t('deleteWarning')}</p>
        </div>
      </Form>
    </ScreenFrame>
  );
}
