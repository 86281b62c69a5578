import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseGpgId } from '../../../store/gpg-id.ts';
import { gpgIdFormProblem } from './gpg-id-form.ts';

const FILE = '/nonexistent/.gpg-id';

test.each([
  ['me@example.org\n', undefined],
  ['  me@example.org\t\n\n# a comment without a newline', undefined],
  ['\ufeffme@example.org\n', 'It starts with a byte-order mark.'],
  ['me@example.org\r', 'Its lines end in a carriage return.'],
  ['me@example.org\nyou@example.org', 'Its last line has no newline.'],
  ['me@example.org\u00a0\n', 'It holds a space that is no ordinary one.'],
])('%j: %s', (text, detail) => {
  expect(gpgIdFormProblem(FILE, Buffer.from(text))?.detail).toBe(detail);
});

test('however it was saved, the repaired file names the same keys and needs no further repair', () => {
  const lines = fc.array(fc.stringMatching(/^[a-zé@. #]{1,20}$/), { minLength: 1 });
  const form = fc.constantFrom(['', 'utf8'], ['\ufeff', 'utf8'], ['\ufeff', 'utf16le'], ['', 'latin1']);
  fc.assert(
    fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), form, (names, ending, [start, encoding]) => {
      const bytes = Buffer.from(start + names.join(ending), encoding);
      const [step] = gpgIdFormProblem(FILE, bytes)?.repair ?? [];
      const repaired = step?.kind === 'write' ? Buffer.from(step.content) : bytes;
      expect(parseGpgId(repaired)).toEqual(parseGpgId(bytes));
      expect(gpgIdFormProblem(FILE, repaired)).toBeUndefined();
    }),
  );
});
