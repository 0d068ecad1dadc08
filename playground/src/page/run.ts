import type { Terminal } from "@xterm/xterm";
import { timerEvent } from "../../../src/trace/tracer.js";
import type { FromProgram, Launch, Program, Settings, ToProgram } from "../shared/messages.js";
import { Queue } from "../shared/queue.js";
import { TimedBuffer } from "../shared/timed-buffer.js";
import type { TraceView } from "./trace-view.js";
import { Tty } from "./tty.js";

const TICK_MS = 10;
/** As the helper thread of `timed` mode waits on Node. */
const TIMED_MS = 45;

export type RunState = "running" | "reading" | "stopped" | "failed to start" | { status: number };

/** Unlike a worker from a file, one from a blob is bound by the page's content security policy. */
const STARTER = URL.createObjectURL(
  new Blob([`importScripts(${JSON.stringify(new URL("program.js", location.href))})`], {
    type: "text/javascript",
  }),
);

/** A program on its thread, and the page's end of its descriptors. */
export class Run {
  private readonly worker: Worker = new Worker(STARTER);
  private readonly input: Queue<ToProgram> = new Queue();
  private readonly output: Queue<FromProgram> = new Queue();
  private readonly timed: TimedBuffer = new TimedBuffer();
  private readonly typed: Uint8Array[] = [];
  private readonly tty: Tty;
  private readonly trace: TraceView;
  private readonly onState: (state: RunState) => void;
  private readonly ticker: number;
  private nothingDueAt: number = performance.now();
  private isOver: boolean = false;

  constructor(
    program: Program,
    settings: Settings,
    views: { terminal: Terminal; trace: TraceView },
    onState: (state: RunState) => void,
  ) {
    this.trace = views.trace;
    this.onState = onState;
    this.tty = new Tty(views.terminal, {
      line: (bytes) => this.typed.push(bytes),
      interrupt: () => this.stop(),
    });
    const memory = {
      input: this.input.memory,
      output: this.output.memory,
      timed: this.timed.memory,
    };
    this.worker.onerror = () => this.end("failed to start");
    this.worker.postMessage({ program, settings, memory } satisfies Launch);
    this.ticker = window.setInterval(() => this.tick(), TICK_MS);
    onState("running");
  }

  /** As a signal does: what was written shows, and what waits in the buffer is lost. */
  stop(): void {
    this.receive();
    this.end("stopped");
  }

  /** Also drops the output that the terminal has not shown yet. */
  discard(): void {
    this.end("stopped");
    this.tty.close();
  }

  private tick(): void {
    while (this.typed[0] && this.input.put("typed", this.typed[0])) this.typed.shift();
    // The queue then fills up, and the program waits.
    if (this.tty.isBehind) return;
    this.receive();
    if (!this.timed.isDue) this.nothingDueAt = performance.now();
    else if (!this.isOver && performance.now() - this.nothingDueAt >= TIMED_MS) this.sendTimed();
  }

  private sendTimed(): void {
    this.timed.sendDue((bytes) => {
      // What the program wrote before it let go of the lock comes first.
      this.receive();
      this.tty.write(bytes);
      this.trace.add(timerEvent(bytes), { size: 0, quoted: "" });
      this.nothingDueAt = performance.now();
    });
  }

  private receive(): void {
    if (this.isOver) return;
    for (const { message, bytes } of this.output.takeAll()) {
      if (message.type === "output") this.tty.write(bytes);
      else if (message.type === "event") this.trace.add(message.event, message.waiting);
      else if (message.type === "echo") this.tty.setEcho(message.isOn);
      else if (message.type === "reading") this.onState(message.isReading ? "reading" : "running");
      else this.end({ status: message.status });
    }
  }

  private end(state: RunState): void {
    if (this.isOver) return;
    this.isOver = true;
    this.worker.terminate();
    clearInterval(this.ticker);
    this.tty.ignoreKeys();
    this.onState(state);
  }
}
