// This is dist/passff.cjs. It is kept small, as the one file that Node must always compile.
import { bundleLoader } from './bundles.ts';

bundleLoader(__dirname, require)('./host/main.cjs');
