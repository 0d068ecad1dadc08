import type { Terminal } from "@xterm/xterm";
import { openpty } from "xterm-pty";

/** xterm-pty passes an array as arguments, which must fit on the stack. */
const PIECE = 8192;
/** From termios.h. */
const [ECHO, ECHONL, IXON] = [0o10, 0o100, 0o2000];

/** A line discipline on the terminal, for one run: echo, erasing, Ctrl-D and Ctrl-C. */
export class Tty {
  private readonly pty: ReturnType<typeof openpty> = openpty();
  private writesUnderWay: number = 0;
  private isDeaf: boolean = false;

  /** `line` gets no bytes for the end of the input. */
  constructor(terminal: Terminal, on: { line(bytes: Uint8Array): void; interrupt(): void }) {
    const { master, slave } = this.pty;
    const nothing = { dispose(): void {} };
    master.activate({
      write: (bytes: Uint8Array, done: () => void) => {
        this.writesUnderWay++;
        terminal.write(bytes, () => (this.writesUnderWay--, done()));
      },
      // Keys that it cannot edit with, such as arrows, would end up in the answer.
      onData: (listener: (keys: string) => void) =>
        terminal.onData((keys) => this.isDeaf || keys.startsWith("\x1b") || listener(keys)),
      onBinary: () => nothing,
      onResize: () => nothing,
    } as unknown as Parameters<typeof master.activate>[0]);
    slave.onReadable(() => {
      do on.line(Uint8Array.from(slave.read(PIECE)));
      while (slave.readable);
    });
    slave.onSignal((signal) => signal === "SIGINT" && on.interrupt());
    this.setEcho(true);
  }

  /** Whether the terminal has yet to show some of what it was given. */
  get isBehind(): boolean {
    return this.writesUnderWay > 0;
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += PIECE)
      this.pty.slave.write([...bytes.subarray(at, at + PIECE)]);
  }

  setEcho(isOn: boolean): void {
    const { iflag, oflag, cflag, lflag, cc } = this.pty.slave.ioctl("TCGETS");
    const local = (lflag & ~ECHO) | ECHONL | (isOn ? ECHO : 0);
    // With IXON, a Ctrl-S would look like a hang.
    this.pty.slave.ioctl("TCSETS", { iflag: iflag & ~IXON, oflag, cflag, lflag: local, cc });
  }

  ignoreKeys(): void {
    this.isDeaf = true;
  }

  close(): void {
    this.pty.master.dispose();
  }
}
