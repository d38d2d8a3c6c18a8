// A program in the fragment of an address, which a browser sends to no server. The manual gives the format.
import { type Bytes, fromBase64, maxBytes, toBase64 } from "./program";

/** What "Inside the compiler" shows. */
export interface View {
  phase?: string;
  level?: string;
}

export interface Link extends View {
  bytes: Bytes;
  /** Whether it was cut short after its program. */
  lacksEnd?: boolean;
}

// It ends where its own characters do, so a full stop or a bracket after a link is no part of it.
const format = /^#code=([\w-]+)(?:&phase=(syntax|calls|il))?(?:&level=([01]))?/;

// The zlib format puts a header before the compressed bytes, and a checksum after them.
const headerLength = 2, checksumLength = 4;

export async function writeLink({ bytes, phase, level }: Link): Promise<string> {
  const compressed = await collect(new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate")));
  const code = toBase64(compressed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#code=${code}&phase=${phase}&level=${level}`;
}

/** @returns Undefined for a damaged link. The zlib format has a checksum, so no part passes for the whole. */
export async function readLink(fragment: string): Promise<Link | undefined> {
  const plainText = new URLSearchParams(fragment.slice(1)).get("program");
  if (plainText !== null) return { bytes: new TextEncoder().encode(plainText) };

  const [, code = "", phase, level] = format.exec(fragment) ?? [];

  // One character of base64 that is left over holds no whole byte.
  const base64 = (code.length % 4 === 1 ? code.slice(0, -1) : code).replaceAll("-", "+").replaceAll("_", "/");
  const compressed = fromBase64(base64);
  let bytes = await unpack(compressed, "deflate");

  // A link that ends within its checksum still has its whole program: the compressed bytes mark their own end.
  const mayEndInChecksum = !fragment.includes("&");
  for (let kept = 0; mayEndInChecksum && !bytes && kept < checksumLength; kept++)
    bytes = await unpack(compressed.slice(headerLength, compressed.length - kept), "deflate-raw");
  return bytes && { bytes, phase, level, lacksEnd: level === undefined };
}

function unpack(compressed: Bytes, format: CompressionFormat): Promise<Bytes | undefined> {
  return collect(new Blob([compressed]).stream().pipeThrough(new DecompressionStream(format))).catch(() => undefined);
}

// A short link can unpack to gigabytes. Once there is enough for the compiler to refuse, the rest is left.
async function collect(stream: ReadableStream<Bytes>): Promise<Bytes> {
  const reader = stream.getReader(), pieces: Bytes[] = [];
  for (let length = 0; length <= maxBytes;) {
    const { value: piece } = await reader.read();
    if (!piece) break;
    pieces.push(piece);
    length += piece.length;
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
