// A program as the page holds it.

export type Bytes = Uint8Array<ArrayBuffer>;

/** No program within the compiler's limits is larger, so more than this is not even read. */
export const maxBytes = 1_000_000;

export interface Program {
  /** What the editor shows. */
  text: string;
  /** The file that it came from. */
  name?: string;
  /** How that file was saved, if not as the text's plain UTF-8: with CRLF, for one. */
  bytes?: Bytes;
}

/** What the compiler is given. */
export function bytesOf({ text, bytes }: Program): Bytes {
  return bytes ?? new TextEncoder().encode(text);
}

/** @param decoded The text of the bytes, which may have any line ends. */
export function programOf(bytes: Bytes, decoded: string, name?: string): Program {
  const plain = { text: decoded.replace(/\r\n?/g, "\n"), name };
  return areSame(bytesOf(plain), bytes) ? plain : { ...plain, bytes };
}

export function areSame(one: Bytes, other: Bytes): boolean {
  return one.length === other.length && one.every((byte, index) => byte === other[index]);
}

export function toBase64(bytes: Bytes): string {
  return btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(""));
}

export function fromBase64(text: string): Bytes {
  return Uint8Array.from(atob(text), character => character.charCodeAt(0));
}
