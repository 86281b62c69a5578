import { CAUSES } from '../../host/protocol/causes.ts';
import type { Problem } from '../../host/protocol/problem.ts';

/** A cause that no host names can only be our own finding: that there is no host of ours to ask. */
export function isHostUnreachable({ cause }: Problem): boolean {
  return CAUSES[cause].by === 'doctor';
}
