// For release c59e580: the input side that a copy of it expects of the host. It fixes the member
// names here.
import type { Host, Terminal } from "../stdio/host.js";
import { shared } from "../stdio/shared.js";
import { forward, guestHost, OLDER_HOST_NAME, type Prompts, type TrackingHost } from "./host.js";

/** What that release needs of a terminal, beyond what today's reads do. */
interface FullTerminal extends Terminal {
  readonly unfinished: Prompts;
  read(bytes: Uint8Array, offset: number, length: number): number;
  askAgain(reason: string, prompt?: string): void;
  controllingTerminal(): FullTerminal | undefined;
}

/** Release c59e580 reaches the terminal through `host.keyboard`, with one read for each line of `ask!`. */
class OlderKeyboard {
  readonly prompts: Prompts;
  readonly read: FullTerminal["read"];
  readonly poll: FullTerminal["poll"];
  readonly show: FullTerminal["show"];
  private readonly terminal: FullTerminal;

  constructor(terminal: FullTerminal) {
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

  controllingTerminal(): OlderKeyboard | undefined {
    const terminal = this.terminal.controllingTerminal();
    return terminal && keyboardOf(terminal);
  }
}

const keyboards = /* @__PURE__ */ new WeakMap<FullTerminal, OlderKeyboard>();

function keyboardOf(terminal: FullTerminal): OlderKeyboard {
  if (!keyboards.has(terminal)) keyboards.set(terminal, new OlderKeyboard(terminal));
  return keyboards.get(terminal)!;
}

/** Lets a copy that loads later find `host`. That copy calls `serveProgram`, then uses `keyboard`. */
export function offerToOlderCopies(host: Host, serveProgram: () => void): void {
  shared(process, OLDER_HOST_NAME, () => Object.assign(host, { serveProgram }));
}

/** Leads the release's reads through today's terminal, whichever loaded first. */
export function serveOlderReads(host: TrackingHost, terminal: FullTerminal): void {
  const keyboard = keyboardOf(terminal);
  Object.assign(host, { keyboard });
  offerToOlderCopies(host, () => {});
  const guest = guestHost(host);
  if (!guest) return;
  guest.keyboard = keyboard;
  forward(guest, host, ["read", "poll"]);
}
