import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Entry, OneTimeCode } from '../../../host/protocol/messages.ts';
import { callHost } from '../../shared/call-background.ts';
import { IconButton } from '../../shared/components/icon.tsx';
import { t } from '../../shared/i18n.ts';
import { copyText } from '../perform.ts';
import { useSession } from '../session.ts';

const TICK_MS = 250;
const NEARLY_OVER_SECONDS = 5;

interface Props {
  name: string;
  first: OneTimeCode | undefined;
  kind: NonNullable<Entry['otpKind']>;
}

/** A one-time code and its countdown. The secret stays in the host, so each new code is a new decryption. */
export function CodeField({ name, first, kind }: Props): VNode {
  const session = useSession();
  const [otp, setOtp] = useState(first);
  const [now, setNow] = useState(Date.now);
  // It renews itself only as long as that needs neither a passphrase nor a touch.
  const renewsItself = useRef(true);
  const secondsLeft = otp?.expiresAt ? Math.max(0, Math.ceil((otp.expiresAt - now) / 1000)) : undefined;
  const code = secondsLeft === 0 ? undefined : otp?.code;

  function renew(): void {
    session.task.run(async (onProgress) => {
      let hadToWait = false;
      renewsItself.current = false;
      const next = await callHost('otp', { name }, (progress) => {
        hadToWait = true;
        onProgress(progress);
      });
      renewsItself.current = !hadToWait;
      setOtp(next);
    });
  }

  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);

  useEffect(() => {
    if (secondsLeft === 0 && renewsItself.current) renew();
  });

  return (
    <div class="field" data-field="code">
      <dt>{t('code')}</dt>
      <dd class="value code">
        <span>{code?.slice(0, Math.ceil(code.length / 2)) ?? '•••'}</span>
        <span>{code?.slice(Math.ceil(code.length / 2)) ?? '•••'}</span>
      </dd>
      <dd class="field-tools">
        {secondsLeft && kind.type === 'totp' ? (
          <span
            class={secondsLeft > NEARLY_OVER_SECONDS ? 'countdown' : 'countdown ending'}
            role="timer"
            aria-label={t('secondsLeft', { seconds: secondsLeft })}
            style={{ '--left': String(secondsLeft / kind.periodSeconds) }}
          >
            {secondsLeft}
          </span>
        ) : (
          <IconButton icon="refresh" label={t('newCode')} onClick={renew} />
        )}
        {code && <IconButton icon="copy" label={t('copyCode')} onClick={() => copyText(session, code)} />}
      </dd>
    </div>
  );
}
