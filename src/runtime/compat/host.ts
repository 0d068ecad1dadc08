// For releases c59e580 (`Keyboard`) and 48524dc (`printbang.system`): what a copy of either,
// loaded in the same process, expects of the host. They fix the member names here.
import type { Host } from "../stdio/host.js";
import type { NodeTerminal } from "../host/terminal/terminal.js";
import type { UnfinishedLines } from "../host/terminal/unfinished-lines.js";

/** Release c59e580 reaches the terminal through `host.keyboard`, with one read for each line of `ask!`. */
class Keyboard {
  readonly prompts: UnfinishedLines;
  readonly read: NodeTerminal["read"];
  readonly poll: NodeTerminal["poll"];
  readonly show: NodeTerminal["show"];
  private readonly terminal: NodeTerminal;

  constructor(terminal: NodeTerminal) {
    this.terminal = terminal;
    this.prompts = terminal.unfinished;
    this.read = terminal.read.bind(terminal);
    this.poll = terminal.poll.bind(terminal);
    this.show = terminal.show.bind(terminal);
  }

  /** Starts a read. Only `ask!` sets `hidden`, and its prompt is still to come. */
  set wishes({ words, hidden }: { words: readonly string[]; hidden?: boolean }) {
    if (hidden !== undefined) this.terminal.expectQuestion({ fd: 2, hidden });
    this.terminal.beginRead("");
    this.terminal.words = words;
  }

  listen(fd: number): void {
    if (fd === 1) this.terminal.expectRead();
  }

  askAgain(reason: string, prompt: string): void {
    this.terminal.askAgain(reason, prompt || undefined);
  }

  release(): void {
    this.terminal.endRead();
  }

  controllingTerminal(): Keyboard | undefined {
    const terminal = this.terminal.controllingTerminal();
    return terminal && keyboardOf(terminal);
  }
}

const keyboards = new WeakMap<NodeTerminal, Keyboard>();

function keyboardOf(terminal: NodeTerminal): Keyboard {
  if (!keyboards.has(terminal)) keyboards.set(terminal, new Keyboard(terminal));
  return keyboards.get(terminal)!;
}

/** Leads the older releases' reads and writes through today's terminal, whichever loaded first. */
export function serveOlderCopies(host: Host, terminal: NodeTerminal): void {
  Object.assign(host, { keyboard: keyboardOf(terminal) });
  // Release 48524dc has no `Host`, and makes its system calls through this object.
  const system = Reflect.get(process, Symbol.for("printbang.system")) as
    Pick<Host, "read" | "write"> | undefined;
  if (!system) return;
  system.read = (...args) => host.read(...args);
  system.write = (...args) => host.write(...args);
}
