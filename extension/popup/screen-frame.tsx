import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { printable } from '../../host/protocol/text/printable.ts';
import { IconButton } from '../shared/components/icon.tsx';
import { t } from '../shared/i18n.ts';
import { useSession } from './session.ts';

interface Props {
  id: string;
  title: string;
  subtitle?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

/** A screen over the list, with a way back. The element marked `data-focus` gets the focus. */
export function ScreenFrame({ id, title, subtitle, tools, children }: Props): VNode {
  const { back } = useSession();
  const root = useRef<HTMLElement>(null);

  useLayoutEffect(() => {
    const first = root.current?.querySelector<HTMLElement>('[data-focus]') ?? root.current?.querySelector('button');
    first?.focus();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    const isTyping = (event.target as Element).matches('input, textarea');
    if (event.defaultPrevented || !(event.key === 'Escape' || (event.key === 'ArrowLeft' && !isTyping))) return;
    event.preventDefault();
    back();
  }

  return (
    <main class="screen" id={id} ref={root} tabIndex={-1} onKeyDown={onKeyDown}>
      <header class="screen-header">
        <IconButton icon="back" label={t('back')} onClick={back} />
        <div>
          <h1 title={printable(title)}>{printable(title)}</h1>
          {subtitle && <p class="muted">{printable(subtitle)}</p>}
        </div>
        {tools}
      </header>
      {children}
    </main>
  );
}
