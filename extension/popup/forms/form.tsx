import type { ComponentChildren, VNode } from 'preact';
import { t } from '../../shared/i18n.ts';
import { useSession } from '../session.ts';

interface Props {
  submitLabel: string;
  /** Such a form starts with the focus on Cancel, so that a stray Enter destroys nothing. */
  isDestructive?: boolean;
  extraButton?: ComponentChildren;
  onSubmit: () => void;
  children: ComponentChildren;
}

export function Form({ submitLabel, isDestructive, extraButton, onSubmit, children }: Props): VNode {
  const { back } = useSession();
  return (
    <form
      class="form"
      autocomplete="off"
      spellcheck={false}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <div class="screen-body">{children}</div>
      <footer>
        {extraButton}
        <button type="button" class="cancel" data-focus={isDestructive} onClick={back}>
          {t('cancel')}
        </button>
        <button type="submit" class={isDestructive ? 'danger' : 'primary'}>
          {submitLabel}
        </button>
      </footer>
    </form>
  );
}
