/** A target's image cannot be had on this machine. The message is the reason for its skip. */
export class Unavailable extends Error {
  override name = 'Unavailable';
}
