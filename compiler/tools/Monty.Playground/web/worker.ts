// Loads the compiler, and answers one question at a time. It runs apart from the page, so that typing never stalls.
import type { Message } from "./answers";

const post = (message: Message): void => postMessage(message);
const fail = (error: unknown): void => post({ failure: (error as Error)?.message ?? String(error) });

interface Loaded {
  exports: Record<string, (...values: unknown[]) => string>;
  memory(): Uint8Array;
}

async function load(): Promise<Loaded> {
  const { dotnet } = await import(new URL("_framework/dotnet.js", import.meta.url).href);
  const runtime = await dotnet
    .withModuleConfig({ onDownloadResourceProgress: (done: number, all: number) => post({ progress: done / all }) })
    .create();
  const { Monty } = await runtime.getAssemblyExports("Monty.Playground");
  return { exports: Monty.Playground.Exports, memory: runtime.localHeapViewU8 };
}

// When a download fails, .NET rejects a promise of its own, and loading never ends.
addEventListener("unhandledrejection", ({ reason }) => fail(reason));
const loading = load();

// Not onmessage: with that set, .NET would take this worker for a thread of its own.
addEventListener("message", async ({ data: [name, ...values] }) => {
  try {
    const { exports, memory } = await loading;
    post({ answer: exports[name](...values), memoryBytes: memory().length });
  } catch (error) {
    fail(error);
  }
});
