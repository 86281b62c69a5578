import type { VNode } from 'preact';
import type { Match } from '../../../../host/protocol/messages.ts';
import { printable } from '../../../../host/protocol/text/printable.ts';
import { Icon, IconButton } from '../../../shared/components/icon.tsx';
import { Waiting } from '../../../shared/components/waiting.tsx';
import { t } from '../../../shared/i18n.ts';
import type { Act, ViewProps } from '../view.ts';
import { Sentence } from './sentence.tsx';

const LEVELS = { site: 'menuLevelSite', name: 'menuLevelName' } as const;
const MAX_REALM_LENGTH = 120;

export function Menu({ site, matches, canGenerate, act }: ViewProps<'menu'>): VNode {
  const hasEntries = matches !== undefined && matches.length > 0;
  return (
    <>
      <header class="site">
        <Icon name="globe" />
        <bdi>{site}</bdi>
      </header>
      {!matches && (
        <div class="line">
          <Waiting />
        </div>
      )}
      {matches && (hasEntries || canGenerate) && (
        <div class="rows" role="menu" aria-label={t('menuEntries', { site })}>
          {canGenerate && <GenerateRow act={act} />}
          {matches.map((match) => (
            <EntryRow key={match.name} {...match} act={act} canSubmit />
          ))}
        </div>
      )}
      {matches && !hasEntries && !canGenerate && (
        <div class="empty" role="status">
          <strong>{t('menuEmpty')}</strong>
          <p class="muted">{t('menuEmptyHint')}</p>
        </div>
      )}
      {hasEntries && (
        <footer class="keys muted">
          <span>
            <kbd>↵</kbd> {t('menuFill')}
          </span>
          <span>
            <kbd>⇧ ↵</kbd> {t('menuFillSubmit')}
          </span>
        </footer>
      )}
    </>
  );
}

export function Auth({ origin, realm, matches, act }: ViewProps<'auth'>): VNode {
  return (
    <section class="card" aria-labelledby="title">
      <header>
        <span class="badge">
          <Icon name="key" />
        </span>
        <h1 id="title">
          <Sentence text="authTitle" values={{ origin }} />
        </h1>
      </header>
      {realm && <p class="muted">{t('authRealm', { realm: printable(realm.slice(0, MAX_REALM_LENGTH)) })}</p>}
      <div class="rows" role="menu" aria-label={t('menuEntries', { site: origin })}>
        {matches.map((match) => (
          <EntryRow key={match.name} {...match} act={act} canSubmit={false} />
        ))}
      </div>
      <footer>
        <button type="button" data-action="dismiss" onClick={() => act({ type: 'dismiss' })}>
          {t('authType')}
        </button>
      </footer>
    </section>
  );
}

function EntryRow({ name, level, canSubmit, act }: Match & { canSubmit: boolean; act: Act }): VNode {
  const slash = name.lastIndexOf('/');
  const pick = (submit: boolean): void => act({ type: 'pick', name, submit });
  const onKeyDown = (event: KeyboardEvent): void => {
    // Firefox does not pass Shift on to the click that Enter makes.
    if (event.key !== 'Enter' || event.repeat) return;
    event.preventDefault();
    pick(event.shiftKey);
  };
  return (
    <div class="row">
      <button
        type="button"
        role="menuitem"
        title={printable(name)}
        data-name={name}
        onClick={(event) => pick(event.shiftKey)}
        onKeyDown={onKeyDown}
      >
        <span class="badge">
          <Icon name="user" />
        </span>
        <span class="names">
          <bdi>{printable(name.slice(slash + 1))}</bdi>
          {slash > 0 && <bdi class="muted">{printable(name.slice(0, slash))}</bdi>}
        </span>
        {level !== 'host' && <span class={`level ${level}`}>{t(LEVELS[level])}</span>}
      </button>
      {canSubmit && <IconButton icon="enter" label={t('menuFillSubmit')} tabIndex={-1} onClick={() => pick(true)} />}
    </div>
  );
}

function GenerateRow({ act }: { act: Act }): VNode {
  return (
    <div class="row">
      <button type="button" role="menuitem" data-action="generate" onClick={() => act({ type: 'generate' })}>
        <span class="badge">
          <Icon name="refresh" />
        </span>
        <span class="names">
          <span>{t('menuGenerate')}</span>
          <span class="muted">{t('menuGenerateHint')}</span>
        </span>
      </button>
    </div>
  );
}
