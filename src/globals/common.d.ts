import type * as macros from "../index.js";

declare global {
  const println: typeof macros.println;
  const eprint: typeof macros.eprint;
  const eprintln: typeof macros.eprintln;
  const eprompt: typeof macros.eprompt;
  const input: typeof macros.input;
  const tryInput: typeof macros.tryInput;
  const read: typeof macros.read;
  const tryRead: typeof macros.tryRead;
  const flush: typeof macros.flush;
  const write: typeof macros.write;
  const writeln: typeof macros.writeln;
  const format: typeof macros.format;
  const dbg: typeof macros.dbg;
}
