import { isUtf8 } from 'node:buffer';

/** Windows-1252's characters at 0x80 to 0x9f, where Latin-1 has only controls. Node 20's decoder lacks them. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** A file as people really save it (BOM, UTF-16, Latin-1, CRLF or CR), as clean text. */
export function decodeText(bytes: Buffer): string {
  const text = decodeCharacters(bytes).replace(/^\ufeff+/, '');
  // A lone CR ends lines only in a file without LF: elsewhere it may be part of a password.
  return text.includes('\n') ? text.replace(/(?<!\r)\r+\n/g, '\n') : text.replaceAll('\r', '\n');
}

function decodeCharacters(bytes: Buffer): string {
  const utf16 = utf16Flavour(bytes);
  if (utf16) {
    // `echo` and `pass insert` append a one-byte newline even to UTF-16.
    const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
    return new TextDecoder(utf16).decode(whole);
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  // Line by line, so that a note added in an old editor does not change a password that is UTF-8.
  return bytes.toString('latin1').replace(/[^\r\n]+/g, decodeLine);
}

function decodeLine(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return latin1.replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

function utf16Flavour(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (!bytes.includes(0)) return undefined;
  // Without a BOM: text has no NULs, except the high halves of UTF-16's Latin characters.
  const zeros = { even: 0, odd: 0 };
  for (const [index, byte] of bytes.entries()) {
    if (byte === 0) zeros[index % 2 === 0 ? 'even' : 'odd'] += 1;
  }
  if (Math.abs(zeros.odd - zeros.even) < bytes.length / 4) return undefined;
  return zeros.odd > zeros.even ? 'utf-16le' : 'utf-16be';
}
