// Form filling on its own: it needs the DOM and no extension API, so it can be bundled and scored on any pages.
import { KNOWLEDGE } from './detect/knowledge.ts';
import { learn } from './detect/learned.ts';

export { findForms } from './detect/forms.ts';
export { readSubmission } from './detect/submission.ts';
export type { Credentials } from './write/assign.ts';
export { type Filled, fillForm, fillNewPassword, fillPage } from './write/fill-page.ts';
export { destinationsOf, submitForm } from './write/submit.ts';

learn(KNOWLEDGE);
