// What the runtime looks for as it loads.

// A browser's own encoder refuses shared memory.
Object.assign(globalThis, { Buffer });
if (!Symbol.dispose) Object.assign(Symbol, { dispose: Symbol.for("Symbol.dispose") });

export {};
