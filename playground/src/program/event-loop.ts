type Schedule = (task: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) => number;

/** A worker never ends by itself. This counts the program's timers, to tell when Node would end. */
export class EventLoop {
  private readonly pending: Set<number | undefined> = new Set();
  private readonly later: Schedule = setTimeout.bind(globalThis);
  private onIdle: (() => void) | undefined = undefined;

  constructor() {
    const clear = clearTimeout.bind(globalThis);
    const forget = (id?: number): void => {
      clear(id);
      this.pending.delete(id);
      this.check();
    };
    const counting =
      (schedule: Schedule, repeats: boolean): Schedule =>
      (task, delay, ...args) => {
        const id = schedule(() => (repeats || forget(id), task(...args)), delay);
        this.pending.add(id);
        return id;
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

  whenIdle(task: () => void): void {
    this.onIdle = task;
    this.check();
  }

  private check(): void {
    if (!this.onIdle || this.pending.size > 0) return;
    // A browser reports an unhandled rejection in a task of its own, which has to come first.
    this.later(() => this.pending.size === 0 && this.onIdle!(), 10);
  }
}
