// The page's side of the worker.
import type { Message, Questions, Refusal } from "./answers";

// .NET in a browser never frees the IL that it has run, so a worker that has grown this large is replaced.
const maxMemoryBytes = 256 << 20;

export type Answer<Name extends keyof Questions> = ReturnType<Questions[Name]> | Refusal;

export function isRefusal(answer: object): answer is Refusal {
  return "refusal" in answer;
}

export class Compiler {
  private worker: Worker | undefined;

  /** The worker answers in order, so the first here is the next to be answered. */
  private waiting: ((answer: object) => void)[] = [];

  constructor(private onProgress: (share: number) => void) {}

  /** Whether a question would be taken up at once. */
  get isIdle(): boolean {
    return this.worker !== undefined && this.waiting.length === 0;
  }

  ask<Name extends keyof Questions>(name: Name, ...values: Parameters<Questions[Name]>): Promise<Answer<Name>> {
    this.worker ??= this.start();
    this.worker.postMessage([name, ...values]);
    return new Promise(resolve => this.waiting.push(answer => resolve(answer as Answer<Name>)));
  }

  /** Refuses the open questions. The next one starts a new worker. */
  stop(refusal: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const answer of this.waiting.splice(0)) answer({ refusal, wasCutOff: true });
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const failToLoad = async (): Promise<void> => {
      worker.terminate();
      const reason = await explainFailedLoad();
      if (worker === this.worker) this.stop(reason);
    };
    worker.onerror = failToLoad;
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("progress" in data) this.onProgress(data.progress);
      else if ("cannotLoad" in data) failToLoad();
      else if ("failure" in data) this.stop(`The compiler could not run: ${data.failure}`);
      else this.receive(data.answer, data.memoryBytes);
    };
    return worker;
  }

  private receive(answer: string, memoryBytes: number): void {
    this.waiting.shift()?.(JSON.parse(answer));
    if (memoryBytes > maxMemoryBytes && this.waiting.length === 0) this.stop("");
  }
}
