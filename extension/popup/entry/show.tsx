import type { VNode } from 'preact';
import type { Entry } from '../../../host/protocol/messages.ts';
import { FailureView } from '../../shared/components/failure.tsx';
import { IconButton } from '../../shared/components/icon.tsx';
import { t } from '../../shared/i18n.ts';
import { perform } from '../perform.ts';
import { ScreenFrame } from '../screen-frame.tsx';
import { useSession } from '../session.ts';
import { splitName } from '../split-name.ts';
import { CodeField } from './code-field.tsx';
import { Field } from './field.tsx';

export function Show({ name, entry }: { name: string; entry: Entry }): VNode {
  const session = useSession();
  const { folder, leaf } = splitName(name);
  const tools = (
    <>
      <IconButton icon="edit" label={t('edit')} onClick={() => perform(session, 'edit', name)} />
      <IconButton icon="rename" label={t('rename')} onClick={() => session.go({ screen: 'rename', name })} />
      <IconButton icon="trash" label={t('delete')} onClick={() => session.go({ screen: 'delete', name })} />
    </>
  );
  // Any other field may be a PIN or a recovery code, so each is covered like the password.
  const others = Object.entries(entry.fields).filter(
    ([, value]) => value !== entry.login && !entry.urls.includes(value),
  );
  return (
    <ScreenFrame id="show" title={leaf} subtitle={folder} tools={tools}>
      <div class="screen-body">
        <dl class="fields">
          {entry.login && <Field kind="login" label={t('login')} value={entry.login} />}
          {entry.password && <Field kind="password" label={t('password')} value={entry.password} isSecret />}
          {entry.otpKind && <CodeField name={name} first={entry.otp} kind={entry.otpKind} />}
          {entry.urls.map((url) => (
            <Field key={url} kind="url" label={t('url')} value={url} />
          ))}
          {others.map(([label, value]) => (
            <Field key={label} kind="other" label={label} value={value} isSecret />
          ))}
        </dl>
        {entry.warnings?.map((warning) => (
          <FailureView key={warning.message} failure={warning} severity="warning" />
        ))}
      </div>
    </ScreenFrame>
  );
}
