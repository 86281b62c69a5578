import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../i18n.ts';
import { writeClipboard } from '../write-clipboard.ts';
import { IconButton } from './icon.tsx';

/** Commands for a terminal, ready to copy. */
export function Commands({ commands }: { commands: readonly string[] }): VNode | null {
  const text = commands.join('\n');
  const [copied, setCopied] = useState<string>();
  if (!text) return null;
  return (
    <div class="commands">
      <pre>{text}</pre>
      <IconButton
        icon={copied === text ? 'check' : 'copy'}
        label={t(copied === text ? 'copied' : 'copy')}
        onClick={() => writeClipboard(text) && setCopied(text)}
      />
    </div>
  );
}
