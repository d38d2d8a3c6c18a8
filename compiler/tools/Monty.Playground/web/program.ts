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

/** @param decoded The text of the bytes, which may have any line ends, and U+FFFD for each byte that is not UTF-8. */
export function programOf(bytes: Bytes, decoded: string, name?: string): Program {
  const text = decoded.includes("\uFFFD") && hasLegacyLetters(bytes) ? withLegacyLetters(bytes) : decoded;
  const plain = { text: text.replace(/\r\n?/g, "\n"), name };
  return areSame(bytesOf(plain), bytes) ? plain : { ...plain, bytes };
}

/** An edited form of a program. An edit that is undone brings back a file's own bytes with its text. */
export function withText(original: Program, text: string): Program {
  return text === original.text ? original : { text, name: original.name };
}

/** Whether some bytes are not UTF-8, and no mark says what they are instead. */
export function hasLegacyLetters(bytes: Bytes): boolean {
  const isUtf16Or32 = /^(\xFF\xFE|(\0\0)?\xFE\xFF)/.test(toBinary(bytes.subarray(0, 4)));
  const asUtf8 = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  return !isUtf16Or32 && !areSame(new TextEncoder().encode(asUtf8), bytes);
}

// Reads what is UTF-8 as UTF-8, and each other byte as a letter of Windows-1252, such as the é of "# café".
// One byte gives one character, so the compiler's columns hold.
function withLegacyLetters(bytes: Bytes): string {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }), legacy = new TextDecoder("windows-1252");
  const sequence = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
  return toBinary(bytes).replace(/^\xEF\xBB\xBF/, "").replace(sequence, found => {
    try {
      return utf8.decode(fromBinary(found));
    } catch {
      return legacy.decode(fromBinary(found));
    }
  });
}

export function areSame(one: Bytes, other: Bytes): boolean {
  return one.length === other.length && one.every((byte, index) => byte === other[index]);
}

/** The one stretch of a text that must be replaced to get another. */
export function differenceOf(old: string, wanted: string): { from: number; to: number; insert: string } {
  const most = Math.min(old.length, wanted.length);
  let from = 0, atEnd = 0;
  while (from < most && old[from] === wanted[from]) from++;
  while (from + atEnd < most && old.at(-1 - atEnd) === wanted.at(-1 - atEnd)) atEnd++;
  return { from, to: old.length - atEnd, insert: wanted.slice(from, wanted.length - atEnd) };
}

export function toBase64(bytes: Bytes): string {
  return btoa(toBinary(bytes));
}

export function fromBase64(text: string): Bytes {
  return fromBinary(atob(text));
}

/** A string with one character for each byte. */
function toBinary(bytes: Bytes): string {
  return Array.from(bytes, byte => String.fromCharCode(byte)).join("");
}

function fromBinary(binary: string): Bytes {
  return Uint8Array.from(binary, character => character.charCodeAt(0));
}
