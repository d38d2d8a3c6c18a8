// Loads the compiler, and answers one question at a time. It runs apart from the page, so that typing never stalls.
import type { Message } from "./answers";

/** The size of all the WebAssembly files. build.js defines it. */
declare const COMPILER_BYTES: number;

const post = (message: Message): void => postMessage(message);
const messageOf = (error: unknown): string => (error as Error)?.message ?? String(error);

interface Loaded {
  exports: Record<string, (...values: unknown[]) => string>;
  memory(): Uint8Array;
}

let downloaded = 0;

// .NET's own count is of files, and two of those are most of the wait.
async function fetchAndCount(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) return response;

  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, rest) {
      post({ progress: (downloaded += piece.length) / COMPILER_BYTES });
      rest.enqueue(piece);
    },
  });
  return new Response(response.body!.pipeThrough(counter), { headers: { "Content-Type": "application/wasm" } });
}

async function load(): Promise<Loaded> {
  const { dotnet } = await import(new URL("_framework/dotnet.js", import.meta.url).href);
  const runtime = await dotnet
    .withResourceLoader((_: string, name: string, address: string) =>
      name.endsWith(".wasm") ? fetchAndCount(address) : undefined)
    .create();
  const { Monty } = await runtime.getAssemblyExports("Monty.Playground");
  return { exports: Monty.Playground.Exports, memory: runtime.localHeapViewU8 };
}

// When a download fails, .NET rejects a promise of its own, and loading never ends.
addEventListener("unhandledrejection", () => post({ cannotLoad: true }));
const loading = load();

// Not onmessage: with that set, .NET would take this worker for a thread of its own.
addEventListener("message", async ({ data: [name, ...values] }) => {
  const { exports, memory } = await loading;
  try {
    post({ answer: exports[name](...values), memoryBytes: memory().length });
  } catch (error) {
    post({ failure: messageOf(error) });
  }
});
