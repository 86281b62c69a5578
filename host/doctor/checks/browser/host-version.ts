import isOlder from 'semver/functions/lt';
import validVersion from 'semver/functions/valid';
import { VERSION } from '../../../protocol/identity.ts';

export function isOutdated(version: string): boolean {
  return !validVersion(version) || isOlder(version, VERSION);
}
