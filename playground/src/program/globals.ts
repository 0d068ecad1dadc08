// Makes a worker's globals more like Node's. The runtime looks for the first two as it loads.

// A browser's own encoder refuses shared memory.
Object.assign(globalThis, { Buffer });
if (!Symbol.dispose) Object.assign(Symbol, { dispose: Symbol.for("Symbol.dispose") });
Object.assign(globalThis, { global: globalThis });

/** The globals with a lower-case name that Node has too. */
const ALSO_IN_NODE =
  /^(?:global|globalThis|undefined|eval|is(?:NaN|Finite)|parse(?:Int|Float)|(?:de|en)codeURI.*|(?:un)?escape|console|process|crypto|performance|navigator|fetch|atob|btoa|structuredClone|queueMicrotask|(?:set|clear)(?:Timeout|Interval|Immediate)|constructor)$/;

/** Removes a worker's other globals, so that a `name` which was never declared is a `ReferenceError`. */
export function hideWorkerGlobals(): void {
  for (
    let owner: object = globalThis;
    owner !== EventTarget.prototype;
    owner = Object.getPrototypeOf(owner) as object
  ) {
    for (const key of Object.getOwnPropertyNames(owner))
      if (/^[a-z]/.test(key) && !ALSO_IN_NODE.test(key)) Reflect.deleteProperty(owner, key);
  }
}
