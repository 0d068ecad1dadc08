import type { Size } from "../../../src/runtime/editor/display.js";

const COLUMNS = 0;
const ROWS = 1;

/** The terminal's size, in shared memory, where a thread that blocks can see it change. */
export class SharedSize {
  readonly memory: SharedArrayBuffer;
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(8)) {
    this.memory = memory;
    this.cells = new Int32Array(memory);
  }

  get(): Size {
    return { columns: Atomics.load(this.cells, COLUMNS), rows: Atomics.load(this.cells, ROWS) };
  }

  set({ columns, rows }: Size): void {
    Atomics.store(this.cells, COLUMNS, columns);
    Atomics.store(this.cells, ROWS, rows);
  }
}
