import type { Terminal } from "@xterm/xterm";
import { timerEvent } from "../../../src/trace/tracer.js";
import type { FromProgram, Launch, Program, Settings, ToProgram } from "../shared/messages.js";
import { Queue } from "../shared/queue.js";
import { TimedBuffer } from "../shared/timed-buffer.js";
import { SharedSize } from "../shared/size.js";
import type { Keyboard } from "./keyboard.js";
import type { TraceView } from "./trace-view.js";

const TICK_MS = 10;
/** As the helper thread of `timed` mode waits on Node. */
const TIMED_MS = 45;
/** How long a program that reads has to act on Ctrl-C, before the page stops it. */
const INTERRUPT_MS = 500;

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
  private readonly size: SharedSize = new SharedSize();
  private readonly keyboard: Keyboard;
  private readonly terminal: Terminal;
  private readonly trace: TraceView;
  private readonly onState: (state: RunState) => void;
  private readonly ticker: number;
  private nothingDueAt: number = performance.now();
  private writesUnderWay: number = 0;
  private isReading: boolean = false;
  private isOver: boolean = false;

  constructor(
    program: Program,
    settings: Settings,
    views: { terminal: Terminal; trace: TraceView },
    keyboard: Keyboard,
    onState: (state: RunState) => void,
  ) {
    this.trace = views.trace;
    this.onState = onState;
    this.terminal = views.terminal;
    this.keyboard = keyboard;
    this.shareSize();
    const memory = {
      input: this.input.memory,
      output: this.output.memory,
      timed: this.timed.memory,
      size: this.size.memory,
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

  /** Ctrl-C. A program that reads gets the key, so that it can take its menu off the screen. */
  interrupt(): void {
    const stop = (): void => {
      this.receive();
      if (!this.isOver) this.terminal.write("^C");
      this.end("stopped");
    };
    if (!this.isReading) return stop();
    this.keyboard.interrupt();
    setTimeout(stop, INTERRUPT_MS);
  }

  /** Also drops the output that the terminal has not been given yet. */
  discard(): void {
    this.end("stopped");
  }

  private shareSize(): void {
    this.size.set({ columns: this.terminal.cols, rows: this.terminal.rows });
  }

  private show(bytes: Uint8Array): void {
    this.writesUnderWay++;
    this.terminal.write(bytes, () => this.writesUnderWay--);
  }

  private tick(): void {
    const { typed } = this.keyboard;
    this.shareSize();
    while (typed[0] && this.input.put("typed", typed[0])) typed.shift();
    // The terminal is behind. The queue then fills up, and the program waits.
    if (this.writesUnderWay > 0) return;
    this.receive();
    if (!this.timed.isDue) this.nothingDueAt = performance.now();
    else if (!this.isOver && performance.now() - this.nothingDueAt >= TIMED_MS) this.sendTimed();
  }

  private sendTimed(): void {
    this.timed.sendDue((bytes) => {
      // What the program wrote before it let go of the lock comes first.
      this.receive();
      // A copy, since the program will fill this memory again.
      this.show(new Uint8Array(bytes));
      this.trace.add(timerEvent(bytes), { size: 0, quoted: "" });
      this.nothingDueAt = performance.now();
    });
  }

  private receive(): void {
    if (this.isOver) return;
    for (const { message, bytes } of this.output.takeAll()) {
      if (message.type === "output") this.show(bytes);
      else if (message.type === "event") this.trace.add(message.event, message.waiting);
      else if (message.type === "reading") this.setReading(message.isReading);
      else this.end(message.type === "exit" ? { status: message.status } : "stopped");
    }
  }

  private setReading(isReading: boolean): void {
    this.isReading = isReading;
    this.onState(isReading ? "reading" : "running");
  }

  private end(state: RunState): void {
    if (this.isOver) return;
    this.isOver = true;
    this.worker.terminate();
    clearInterval(this.ticker);
    this.keyboard.close();
    this.onState(state);
  }
}
