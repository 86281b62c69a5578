import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types';

/** Colours for a terminal that wants them, as Node judges by NO_COLOR and TERM. None in a pipe or a file. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(stream.isTTY === true && stream.hasColors());
}
