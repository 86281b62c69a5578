import type { VNode } from 'preact';
import { Icon, type IconName } from '../../shared/components/icon.tsx';
import { type MessageKey, t } from '../../shared/i18n.ts';
import type { EntryAction } from '../../shared/preference-schema.ts';
import { perform } from '../perform.ts';
import { ScreenFrame } from '../screen-frame.tsx';
import { useSession } from '../session.ts';
import { splitName } from '../split-name.ts';

type Action = EntryAction | 'edit' | 'rename' | 'delete';
type Choice = [action: Action, label: MessageKey, icon?: IconName];

// biome-ignore format: one line for each line of the screen
const GROUPS: [title: MessageKey, choices: Choice[]][] = [
  ['thisPage', [['fill', 'fill', 'fill'], ['fillSubmit', 'fillSubmit', 'enter']]],
  ['copy', [['copyLogin', 'login', 'user'], ['copyPassword', 'password', 'key'], ['copyCode', 'code', 'clock']]],
  ['go', [['go', 'openOnly', 'globe'], ['goFill', 'fill', 'fill'], ['goFillSubmit', 'submit', 'enter']]],
  ['newTab', [['newTab', 'openOnly', 'newTab'], ['newTabFill', 'fill', 'fill'], ['newTabFillSubmit', 'submit', 'enter']]],
  ['entry', [['show', 'show'], ['edit', 'edit'], ['rename', 'rename'], ['delete', 'delete']]],
];

/** Everything that can be done with an entry. Opening this screen decrypts nothing. */
export function Actions({ name }: { name: string }): VNode {
  const session = useSession();
  const { folder, leaf } = splitName(name);
  const choose = (action: Action): void =>
    action === 'rename' || action === 'delete' ? session.go({ screen: action, name }) : perform(session, action, name);

  return (
    <ScreenFrame id="actions" title={leaf} subtitle={folder}>
      <div class="screen-body">
        {GROUPS.map(([title, choices]) => (
          <fieldset key={title} class="choices" onKeyDown={moveFocus}>
            <legend>{t(title)}</legend>
            {choices.map(([action, label, icon]) => (
              <button
                key={action}
                type="button"
                title={t(action)}
                data-action={action}
                data-focus={action === 'fill' || undefined}
                onClick={() => choose(action)}
              >
                {icon && <Icon name={icon} />}
                {t(label)}
              </button>
            ))}
          </fieldset>
        ))}
      </div>
    </ScreenFrame>
  );
}

/** Arrows move over the buttons as over a grid. Left from the first column is left to mean "back". */
function moveFocus(event: KeyboardEvent): void {
  const group = event.currentTarget as HTMLElement;
  const buttonsOf = (element: Element | null): HTMLElement[] => Array.from(element?.querySelectorAll('button') ?? []);
  const column = buttonsOf(group).indexOf(event.target as HTMLElement);
  const inColumn = (element: Element | null): HTMLElement | undefined =>
    buttonsOf(element)
      .slice(0, column + 1)
      .at(-1);
  const next = {
    ArrowLeft: buttonsOf(group)[column - 1],
    ArrowRight: buttonsOf(group)[column + 1],
    ArrowUp: inColumn(group.previousElementSibling),
    ArrowDown: inColumn(group.nextElementSibling),
  }[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus();
}
