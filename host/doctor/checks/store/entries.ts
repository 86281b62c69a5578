import { dirname, isAbsolute, relative } from 'node:path';
import type { Settings } from '../../../config/settings.ts';
import type { MessageInfo } from '../../../gpg/message.ts';
import { canDecrypt, secretKeys } from '../../../gpg/probes/secret-keys.ts';
import type { Cause } from '../../../protocol/causes.ts';
import type { Problem } from '../../../protocol/problem.ts';
import { shellCommand, shellQuote } from '../../../protocol/text/shell-quote.ts';
import { unreadable } from '../../../store/file-errors.ts';
import type { Check, CheckContext, RatedProblem } from '../../check.ts';
import { count } from '../../report/look.ts';
import { sharedSurvey } from '../gnupg/survey.ts';
import { type FileInfo, type InspectedEntry, inspectEntries } from './entry-files.ts';
import { groupBy, groupProblems, someOf } from './group.ts';
import { KEPT_BY_COMMAND } from './inventory.ts';
import { type KeyList, keyLists } from './key-lists.ts';
import { grantOwner, TO_READ } from './permissions.ts';

/** Entries with the same recipients under the same .gpg-id, which are judged once. */
interface Batch {
  names: string[];
  list: KeyList | undefined;
  /** Why the user cannot decrypt them. */
  obstacle: Problem | undefined;
  /** How their recipients differ from the list, in words. */
  difference: string | undefined;
}

const DIFFERENCES_SHOWN = 3;

const CAUSE_OF_KIND = {
  plain: 'entry-not-encrypted',
  cms: 'entry-is-cms',
  damaged: 'entry-corrupt',
  'too-large': 'too-large',
} as const satisfies Partial<Record<FileInfo['kind'], Cause>>;

/** Whether each entry is encrypted, to a key that the user holds, and to those that its .gpg-id lists. */
export const entriesCheck: Check = {
  id: 'entries',
  title: 'Entries',
  needs: ['store', 'agent', 'keyring'],
  async run(context) {
    if (context.settings.command) return { summary: KEPT_BY_COMMAND };
    const [entries, batches] = await Promise.all([context.share(inspectEntries), context.share(judgeBatches)]);
    if (entries.length === 0) return { summary: 'none yet', problems: await judgeEmptyStore(context) };
    const problems = [
      ...groupProblems(entries.flatMap(fileProblem)),
      ...keyProblems(batches),
      ...recipientProblems(batches, context.settings),
    ];
    const hidden = entries.filter(({ info }) => info.kind === 'openpgp' && info.keyIds.length === 0).length;
    const exception = hidden > 0 ? `, except that no key is named by ${count(hidden, 'entry', 'entries')}` : '';
    return { summary: `each is for a key you hold${exception}`, problems };
  },
};

/** There are entries, and no secret key for any of them. */
export async function lacksEveryKey({ share }: CheckContext): Promise<boolean> {
  const batches = await share(judgeBatches);
  return batches.length > 0 && batches.every(({ obstacle }) => obstacle?.cause === 'no-secret-key');
}

async function judgeBatches({ share }: CheckContext): Promise<Batch[]> {
  const survey = await share(sharedSurvey);
  const [lists, obstacleTo, own, entries] = await Promise.all([
    share(keyLists),
    survey.ask(canDecrypt),
    survey.ask(secretKeys),
    share(inspectEntries),
  ]);
  const messages = entries.filter(
    (entry): entry is typeof entry & { info: MessageInfo } => entry.info.kind === 'openpgp',
  );
  const groups = groupBy(messages, ({ info, gpgId }) => `${info.keyIds} ${info.hidden} ${info.symmetric} ${gpgId}`);
  return groups.map((group) => {
    const { keyIds, hidden, symmetric } = group[0].info;
    const list = lists.at(group[0].gpgId);
    return {
      names: group.map(({ name }) => name),
      list,
      // A hidden recipient may be any of the user's keys.
      obstacle: symmetric ? undefined : obstacleTo(hidden ? [...keyIds, ...own.map(({ keyId }) => keyId)] : keyIds),
      difference: hidden || keyIds.length === 0 ? undefined : differenceFrom(list, keyIds),
    };
  });
}

function differenceFrom(list: KeyList | undefined, keyIds: readonly string[]): string | undefined {
  const wanted = list?.recipients ?? [];
  // A line that names no key we know may stand for any.
  if (wanted.length === 0 || wanted.some((recipient) => recipient.keyIds.length === 0)) return undefined;
  const leftOut = wanted.filter((recipient) => !recipient.keyIds.some((id) => keyIds.includes(id)));
  const unlisted = keyIds.filter((id) => !wanted.some((recipient) => recipient.keyIds.includes(id)));
  const sentences = [
    leftOut.length > 0 && `Listed, but cannot read them: ${someOf(leftOut.map(({ name }) => name))}.`,
    unlisted.length > 0 && `Can read them, but not listed: ${someOf(unlisted)}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

/** What would be saved there could not be read again. */
async function judgeEmptyStore({ share }: CheckContext): Promise<RatedProblem[]> {
  const [first] = (await share(keyLists)).all;
  const keyIds = first?.recipients.flatMap((recipient) => recipient.keyIds) ?? [];
  const obstacle = keyIds.length > 0 && (await (await share(sharedSurvey)).ask(canDecrypt))(keyIds);
  return obstacle ? [{ ...obstacle, severity: 'error' }] : [];
}

function fileProblem({ name, file, info: { kind } }: InspectedEntry): RatedProblem[] {
  if (kind === 'openpgp') return [];
  if (kind === 'unreadable') return [{ ...unreadable(file), severity: 'error', repair: grantOwner(file, TO_READ) }];
  const severity = kind === 'plain' || kind === 'cms' ? 'error' : 'warning';
  return [{ cause: CAUSE_OF_KIND[kind], severity, subject: name }];
}

function keyProblems(batches: readonly Batch[]): RatedProblem[] {
  const canReadSome = batches.some(({ obstacle }) => !obstacle);
  // In a shared store, a folder may be meant for others.
  const isMeantForOthers = ({ obstacle, list, difference }: Batch): boolean =>
    obstacle?.cause === 'no-secret-key' && canReadSome && !difference && list !== undefined && folderOf(list) !== '';
  const blocked = batches.filter(({ obstacle }) => obstacle);
  return groupBy(blocked, ({ obstacle }) => String(obstacle?.cause)).map((group) => {
    const obstacle = group[0].obstacle as Problem;
    const subjects = new Set(group.flatMap((batch) => batch.obstacle?.subject?.split(', ') ?? []));
    const names = group.flatMap((batch) => batch.names);
    const extent = `This affects ${count(names.length, 'entry', 'entries')}: ${someOf(names)}`;
    return {
      ...obstacle,
      severity: group.every(isMeantForOthers) ? 'warning' : 'error',
      subject: someOf([...subjects]) || undefined,
      detail: [obstacle.detail, extent].filter(Boolean).join('\n'),
    };
  });
}

function recipientProblems(batches: readonly Batch[], settings: Settings): RatedProblem[] {
  const differing = batches.filter((batch) => batch.difference && batch.obstacle?.cause !== 'no-secret-key');
  const detail = [...new Set(differing.map(({ difference }) => difference))].slice(0, DIFFERENCES_SHOWN).join('\n');
  return groupProblems(
    differing.flatMap(({ names, list }) => {
      const commands = [initCommand(list as KeyList, settings)];
      return names.map(
        (subject) => ({ cause: 'recipients-differ', severity: 'warning', subject, detail, commands }) as const,
      );
    }),
  );
}

function initCommand(list: KeyList, { stores }: Settings): string {
  const store = list.storeDir === stores[0].dir ? '' : `PASSWORD_STORE_DIR=${shellQuote(list.storeDir)} `;
  const folder = folderOf(list);
  return store + shellCommand('pass', 'init', ...(folder ? ['-p', folder] : []), ...list.names);
}

/** Within its store. */
function folderOf({ source, storeDir }: KeyList): string {
  return isAbsolute(source) ? relative(storeDir, dirname(source)) : '';
}
