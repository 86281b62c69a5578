import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './icon.tsx';

interface Props {
  tone: 'success' | 'warning' | 'danger';
  title: string;
  text?: string;
  /** Buttons. */
  children?: ComponentChildren;
}

/** How things stand, in one line at the top of a page. */
export function Verdict({ tone, title, text, children }: Props): VNode {
  return (
    <section class="card verdict" data-tone={tone}>
      <span class={`emblem ${tone}`}>
        <Icon name={tone === 'success' ? 'check' : 'alert'} />
      </span>
      <div role="status">
        <h2>{title}</h2>
        {text && <p class="muted">{text}</p>}
      </div>
      <footer>{children}</footer>
    </section>
  );
}
