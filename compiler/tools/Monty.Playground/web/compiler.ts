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

  ask<Name extends keyof Questions>(name: Name, ...values: Parameters<Questions[Name]>): Promise<Answer<Name>> {
    this.worker ??= this.start();
    this.worker.postMessage([name, ...values]);
    return new Promise(resolve => this.waiting.push(answer => resolve(answer as Answer<Name>)));
  }

  /** Refuses the open questions. The next one starts a new worker. */
  stop(refusal: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const answer of this.waiting.splice(0)) answer({ refusal });
  }

  private start(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    const fail = (reason: string): void => this.stop(`The compiler could not run: ${reason}`);
    worker.onerror = () => fail("its files did not load.");
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("progress" in data) this.onProgress(data.progress);
      else if ("failure" in data) fail(data.failure);
      else this.receive(data.answer, data.memoryBytes);
    };
    return worker;
  }

  private receive(answer: string, memoryBytes: number): void {
    this.waiting.shift()?.(JSON.parse(answer));
    if (memoryBytes > maxMemoryBytes && this.waiting.length === 0) this.stop("");
  }
}
