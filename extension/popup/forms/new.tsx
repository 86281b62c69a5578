import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { callBackground, callHost } from '../../shared/call-background.ts';
import { t } from '../../shared/i18n.ts';
import { useOnce } from '../../shared/use-once.ts';
import { ScreenFrame } from '../screen-frame.tsx';
import { useSession } from '../session.ts';
import { type Draft, draftFor, entryText } from './entry-text.ts';
import { Form } from './form.tsx';
import { PasswordInput } from './password-input.tsx';

/** Starts from the page: its address, and what is typed into it. With no password there, one is generated. */
export function NewForm(): VNode {
  const { tab, task, preferences, finishWrite } = useSession();
  const [draft, setDraft] = useState(() => draftFor(tab.url));
  const change = (changes: Partial<Draft>): void => setDraft((current) => ({ ...current, ...changes }));

  useOnce(() => {
    task.run(async () => {
      const typed = await callBackground('loginOnPage', { tabId: tab.id });
      const options = { length: preferences.generatorLength, symbols: preferences.generatorSymbols };
      const password = typed?.password || (await callHost('generate', options)).password;
      setDraft((current) => ({
        ...current,
        login: current.login || (typed?.login ?? ''),
        password: current.password || password,
      }));
    });
  });

  const save = (): void =>
    task.run(async (onProgress) => {
      const written = await callHost(
        'save',
        { name: draft.name.trim(), text: entryText(draft, preferences) },
        onProgress,
      );
      finishWrite(written, t('saved'));
    });

  const bind = (name: keyof Draft): object => ({
    name,
    value: draft[name],
    onInput: (event: Event) => change({ [name]: (event.currentTarget as HTMLInputElement).value }),
  });
  return (
    <ScreenFrame id="new" title={t('newEntry')}>
      <Form submitLabel={t('save')} onSubmit={save}>
        <label>
          {t('name')}
          <input required data-focus {...bind('name')} />
        </label>
        <label>
          {t('login')}
          <input {...bind('login')} />
        </label>
        <PasswordInput value={draft.password} onChange={(password) => change({ password })} />
        <label>
          {t('url')}
          <input {...bind('url')} />
        </label>
        <label class="grow">
          {t('notes')}
          <textarea rows={1} {...bind('notes')} />
        </label>
      </Form>
    </ScreenFrame>
  );
}
