import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { callHost } from '../../shared/call-background.ts';
import { Icon } from '../../shared/components/icon.tsx';
import { t } from '../../shared/i18n.ts';
import { ScreenFrame } from '../screen-frame.tsx';
import { useSession } from '../session.ts';
import { Form } from './form.tsx';

/** The entry's own text, so that no line is lost. `revision` keeps it from overwriting a change made elsewhere. */
export function EditForm({ name, text, revision }: { name: string; text: string; revision: string }): VNode {
  const { task, preferences, finishWrite } = useSession();
  const [draft, setDraft] = useState(text);

  const save = (): void =>
    task.run(async (onProgress) => {
      const written = await callHost('save', { name, text: draft, revision }, onProgress);
      finishWrite(written, t('saved'));
    });

  const generate = (): void =>
    task.run(async () => {
      const options = { length: preferences.generatorLength, symbols: preferences.generatorSymbols };
      const { password } = await callHost('generate', options);
      setDraft((current) => current.replace(/^.*/, () => password));
    });

  const generateButton = (
    <button type="button" data-action="generate" title={t('generatePassword')} onClick={generate}>
      <Icon name="refresh" />
      {t('password')}
    </button>
  );
  return (
    <ScreenFrame id="edit" title={t('edit')} subtitle={name}>
      <Form submitLabel={t('save')} extraButton={generateButton} onSubmit={save}>
        <label class="grow">
          {t('editHint')}
          <textarea name="text" data-focus value={draft} onInput={(event) => setDraft(event.currentTarget.value)} />
        </label>
      </Form>
    </ScreenFrame>
  );
}
