import { Survey } from '../../../gpg/probes/survey.ts';
import type { CheckContext } from '../../check.ts';

/** For `context.share`, so that each probe runs once for all checks. */
export function sharedSurvey({ settings, signal }: CheckContext): Survey {
  return new Survey(settings, signal);
}
