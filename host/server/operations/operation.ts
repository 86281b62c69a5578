import { withFieldNames } from '../../config/field-names.ts';
import type { FieldNames, Op, Params, ParseOptions, Result } from '../../protocol/messages.ts';
import type { BatchCall } from '../../store/url-index/digest-index.ts';
import type { Vault } from '../session.ts';

/** An operation on the stores. Its parameters have the right types, and names are yet to be checked. */
export type Operation<O extends Op> = (params: Params<O>, vault: Vault, call: BatchCall) => Promise<Result<O>>;

export function fieldNamesFor({ settings }: Vault, { fieldNames }: ParseOptions): FieldNames {
  return fieldNames ? withFieldNames(settings.fieldNames, fieldNames) : settings.fieldNames;
}
