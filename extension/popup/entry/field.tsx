import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { IconButton } from '../../shared/components/icon.tsx';
import { t } from '../../shared/i18n.ts';
import { copyText } from '../perform.ts';
import { useSession } from '../session.ts';

/** As long for every secret, so that it gives no length away. */
const COVER = '••••••••••••';

export function Field(props: { kind: string; label: string; value: string; isSecret?: boolean }): VNode {
  const { kind, label, value, isSecret } = props;
  const session = useSession();
  const [isRevealed, setRevealed] = useState(false);
  return (
    <div class="field" data-field={kind}>
      <dt>{label}</dt>
      <dd class={isSecret ? 'value secret' : 'value'}>{isSecret && !isRevealed ? COVER : value}</dd>
      <dd class="field-tools">
        {isSecret && <RevealButton isRevealed={isRevealed} onChange={setRevealed} />}
        <IconButton icon="copy" label={t('copyField', { field: label })} onClick={() => copyText(session, value)} />
      </dd>
    </div>
  );
}

export function RevealButton(props: { isRevealed: boolean; onChange: (isRevealed: boolean) => void }): VNode {
  const { isRevealed, onChange } = props;
  return (
    <IconButton
      icon={isRevealed ? 'eyeOff' : 'eye'}
      label={t(isRevealed ? 'hide' : 'show')}
      onClick={() => onChange(!isRevealed)}
    />
  );
}
