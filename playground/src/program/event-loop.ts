import { strict } from "./node.js";

type Task = (...args: unknown[]) => void;
type Schedule = (task: Task, delay?: number) => number;

/** Node's timers are objects. This one converts to its id, as they do, and names a method that it lacks. */
function timerOf(id: number): object {
  return strict({ [Symbol.toPrimitive]: () => id }, (key) => `a timer's ${key}()`);
}

/** A worker never ends by itself. This counts the program's timers, to tell when Node would end. */
export class EventLoop {
  private readonly pending: Set<number> = new Set();
  private readonly later: Schedule = setTimeout.bind(globalThis);
  private idle: { task: () => void; milliseconds: number } | undefined = undefined;
  /** Counts the checks, of which only the latest may run its task. */
  private turns: number = 0;

  constructor() {
    const clear = clearTimeout.bind(globalThis);
    const forget = (timer: unknown): void => {
      const id = Number(timer);
      clear(id);
      this.pending.delete(id);
      this.check();
    };
    const counting =
      (schedule: Schedule, repeats: boolean) =>
      (task: Task, delay?: number, ...args: unknown[]): object => {
        const id = schedule(() => {
          if (!repeats) forget(id);
          task(...args);
        }, delay);
        this.pending.add(id);
        return timerOf(id);
      };
    const timeout = counting(this.later, false);
    Object.assign(globalThis, {
      setTimeout: timeout,
      setInterval: counting(setInterval.bind(globalThis), true),
      setImmediate: (task: () => void, ...args: unknown[]) => timeout(task, 0, ...args),
      clearTimeout: forget,
      clearInterval: forget,
      clearImmediate: forget,
    });
  }

  /**
   * Runs `task`, in the place of any earlier one, once no timer has been pending for a while. By
   * default that is enough for the browser to report an unhandled rejection, which has to come first.
   */
  whenIdle(task: () => void, milliseconds: number = 10): void {
    this.idle = { task, milliseconds };
    this.check();
  }

  private check(): void {
    const { idle } = this;
    const turn = ++this.turns;
    if (!idle || this.pending.size > 0) return;
    this.later(
      () => turn === this.turns && this.pending.size === 0 && idle.task(),
      idle.milliseconds,
    );
  }
}
