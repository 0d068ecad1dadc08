import type { Compiled } from "../shared/messages.js";

/** The compiler's thread. It takes one text at a time, and remembers the last. */
export class Compiler {
  private readonly worker: Worker = new Worker("compiler.js");
  private readonly failure: Promise<never>;
  private last: { code: string; result: Promise<Compiled> } | undefined = undefined;

  constructor() {
    this.failure = new Promise((_, reject) => {
      this.worker.onerror = () =>
        reject(new Error("The compiler did not load. Reload the page to try again."));
    });
    // It may fail before the first `compile`, which then reports it.
    this.failure.catch(() => {});
  }

  compile(code: string): Promise<Compiled> {
    if (this.last?.code !== code) {
      const send = (): Promise<Compiled> =>
        new Promise((resolve) => {
          this.worker.onmessage = ({ data }: MessageEvent<Compiled>) => resolve(data);
          this.worker.postMessage(code);
        });
      this.last = {
        code,
        result: Promise.race([this.failure, this.last?.result.then(send) ?? send()]),
      };
    }
    return this.last.result;
  }
}
