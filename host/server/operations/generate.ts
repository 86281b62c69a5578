import { generatePassword } from '../../entry/generate.ts';
import type { Operation } from './operation.ts';

export const generate: Operation<'generate'> = async ({ length, symbols = true }, { settings }) => ({
  password: generatePassword(settings.env, length, symbols),
});
