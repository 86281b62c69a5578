import { browser } from '../shared/browser.ts';
import { startPages } from './pages/index.ts';

// Content scripts must not change preferences. Firefox has no such switch.
browser.storage.local.setAccessLevel?.({ accessLevel: 'TRUSTED_CONTEXTS' }).catch(() => undefined);

startPages();
