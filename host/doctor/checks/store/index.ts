import type { Check } from '../../check.ts';
import { entriesCheck } from './entries.ts';
import { gitCheck } from './git.ts';
import { layoutCheck } from './layout.ts';
import { savingCheck } from './saving.ts';

export const STORE_CHECKS: readonly Check[] = [layoutCheck, entriesCheck, savingCheck, gitCheck];
