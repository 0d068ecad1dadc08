// The states of a terminal whose lines we edit, and the only code that changes its settings.
import type { Device } from "./device.js";
import { BRACKETED_PASTE_OFF, BRACKETED_PASTE_ON } from "./paste.js";
import { deferRawMode } from "./polling.js";
import { onResume } from "./signals.js";

/**
 * - `cooked`: the settings are as the read found them, so the terminal edits and echoes. Every read
 *   ends here, and a signal that we send is sent from here.
 * - `editing`: raw mode. A read moves here unless a whole line was typed ahead, and each line's end
 *   moves it back.
 * - `hiding`: raw mode, with pastes marked. A hidden question moves here before its prompt shows,
 *   and stays through its checks and retries.
 */
export type TerminalState = "cooked" | "editing" | "hiding";

export interface ModeOptions {
  /** Whether the terminal is also the one behind `process.stdin`. */
  isStdin: boolean;
  /** Whether it can be asked to mark a paste. */
  marksPastes: boolean;
}

export class TerminalMode {
  state: TerminalState = "cooked";
  readonly #device: Device;
  readonly #options: ModeOptions;
  readonly #afterResume: () => void;
  /** What `guard` has installed. Each function removes one thing. */
  #guards: (() => void)[] = [];

  constructor(device: Device, options: ModeOptions, afterResume: () => void) {
    this.#device = device;
    this.#options = options;
    this.#afterResume = afterResume;
  }

  moveTo(state: TerminalState): void {
    const previous = this.state;
    // A hidden question edits its lines without leaving its state.
    if (state !== "editing" || previous !== "hiding") this.state = state;
    this.#apply(previous);
    if (state === "hiding") this.guard();
    if (state === "cooked") for (const remove of this.#guards.splice(0)) remove();
  }

  /**
   * Call before the event loop runs in raw mode. Until the state is `cooked` again, other code cannot
   * change the mode, and it is set again if the process is stopped and resumed.
   */
  guard(): void {
    if (this.#guards.length > 0) return;
    this.#guards.push(onResume(() => this.#resume()));
    if (this.#options.isStdin) this.#guards.push(deferRawMode());
  }

  /** Makes the device match the state, given the state that it is in. */
  #apply(previous: TerminalState): void {
    const isHiding = this.state === "hiding";
    if (this.#options.marksPastes && isHiding !== (previous === "hiding"))
      this.#device.write(isHiding ? BRACKETED_PASTE_ON : BRACKETED_PASTE_OFF);
    this.#device.setRaw(this.state !== "cooked");
  }

  /** A shell puts its own settings back when a job stops, and does not undo that for `fg`. */
  #resume(): void {
    // Node skips a change to the mode that it believes to be set.
    this.#device.setRaw(false);
    this.#apply("cooked");
    this.#afterResume();
  }
}
