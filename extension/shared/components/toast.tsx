import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';

const SHOWN_MS = 4000;

export function useToast(): [text: string, show: (text: string) => void] {
  const [text, setText] = useState('');
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const show = (next: string): void => {
    setText(next);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setText(''), SHOWN_MS);
  };
  return [text, show];
}

/** The live region is always there, or screen readers would not announce it. */
export function Toast({ text }: { text: string }): VNode {
  return <div role="status">{text && <p class="toast">{text}</p>}</div>;
}
