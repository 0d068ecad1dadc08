// While `ask!` waits, the event loop runs, and other code may reach for the terminal too.
import { threads } from "../platform/builtins.js";
import { hasListeners } from "./signals.js";

/** Replaces methods of `process.stdin`. Returns a function that puts them back. */
function overrideStdin(methods: Partial<typeof process.stdin>): () => void {
  const { stdin } = process;
  const originals = Object.keys(methods).map(
    (name) => [name, Object.getOwnPropertyDescriptor(stdin, name)] as const,
  );
  Object.assign(stdin, methods);
  return () => {
    for (const [name, original] of originals) {
      if (original) Object.defineProperty(stdin, name, original);
      else Reflect.deleteProperty(stdin, name);
    }
  };
}

/** Keeps `process.stdin`, which a spinner or readline lets flow, from taking the question's keys. */
function pauseStdin(): () => void {
  const { stdin } = process;
  let shouldFlow = stdin.readableFlowing === true;
  if (shouldFlow) stdin.pause();
  const note = (flows: boolean): typeof stdin => {
    shouldFlow = flows;
    return stdin;
  };
  const restore = overrideStdin({ pause: () => note(false), resume: () => note(true) });
  return () => {
    restore();
    if (shouldFlow) stdin.resume();
  };
}

/**
 * Puts off calls of `process.stdin.setRawMode`, until the function that this returns is called.
 * A spinner that stopped in the middle of a question would otherwise turn the echo back on.
 */
export function deferRawMode(): () => void {
  const { stdin } = process;
  const wasRaw = Boolean(stdin.isRaw);
  let shouldBeRaw = wasRaw;
  const restore = overrideStdin({
    setRawMode: (mode) => {
      shouldBeRaw = Boolean(mode);
      return stdin;
    },
  });
  return () => {
    restore();
    if (shouldBeRaw !== wasRaw) stdin.setRawMode(shouldBeRaw);
  };
}

/**
 * Runs `task`, which may kill the process, outside any raw mode that `process.stdin` has set.
 * Node does not put the settings back when a listener sends its signal again, as ora's does.
 */
export function outsideRawMode<T>(task: () => T): T {
  const { stdin } = process;
  if (!stdin.isRaw) return task();
  stdin.setRawMode(false);
  const applyRawMode = deferRawMode();
  stdin.setRawMode(true);
  try {
    return task();
  } finally {
    applyRawMode();
  }
}

/** Lives from the first poll for a line to the last. It pauses `process.stdin` and notes SIGINT. */
export class Polling {
  /** Whether a SIGINT has arrived. The program's listeners have then been called. */
  wasInterrupted: boolean = false;
  readonly #onSigint = (): void => {
    this.wasInterrupted = true;
  };
  #isListening: boolean = false;
  readonly #resumeStdin: (() => void) | undefined;

  /** `isStdin` says that the terminal is also the one behind `process.stdin`. */
  constructor(isStdin: boolean) {
    this.#resumeStdin = isStdin && threads.isMainThread ? pauseStdin() : undefined;
  }

  /** Listens for SIGINT, but only if the program does: otherwise it has to end the process. */
  watchSigint(): void {
    if (this.#isListening || !hasListeners("SIGINT")) return;
    this.#isListening = true;
    // First and once, so that a listener that counts the others does not see it.
    process.prependOnceListener("SIGINT", this.#onSigint);
  }

  end(): void {
    if (this.#isListening) process.off("SIGINT", this.#onSigint);
    this.#resumeStdin?.();
  }
}
