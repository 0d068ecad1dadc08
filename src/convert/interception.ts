// Finds code that spies on `console` or a standard stream, or replaces their methods. A macro calls
// neither, so it would get past that code.
//
// The search is by text, since it covers every file of a project. A false match only leaves a call
// as it is, so the patterns err on that side.
import { MACRO_FOR } from "./console-calls.js";

const CAST = String.raw`!?(?:\s+as\s[^()=;\n]+?)?\)?`;
const QUOTED = String.raw`["'\x60](\w+)["'\x60]`;
const ASSIGNED = String.raw`\s*(?:\?\?|\|\||&&)?=(?![=>])`;

/** `owner.member = …` and `owner[member] = …`. */
const ASSIGNMENT = new RegExp(
  String.raw`(?<![\w$])([\w$]+)${CAST}\s*(?:\.(\w+)|\[\s*(?:${QUOTED}|[^\]\n]+)\s*\])${CAST}${ASSIGNED}`,
  "g",
);

/** `spyOn(owner, "member")`, `Object.assign(owner, …)` and their like. */
const FIRST_ARGUMENT = new RegExp(
  String.raw`(?<!\.(?:apply|bind|call))\(\s*(?:[\w$]+\.)*([\w$]+)${CAST}\s*,\s*(?:${QUOTED}|(?=(\{)))?`,
  "g",
);

const CONSOLE_METHODS = [...MACRO_FOR.keys()].filter((each) => each.startsWith("console."));
const STREAMS = ["stdout", "stderr"];

/** The callees that a change to a member affects. `member` is undefined if it is computed. */
function calleesOf(owner: string, member: string | undefined, code: string): string[] {
  if (member === "console") return CONSOLE_METHODS;
  if (owner === "console") return member ? [`console.${member}`] : CONSOLE_METHODS;
  if (owner === "process" && member && STREAMS.includes(member)) return [`process.${member}.write`];
  const isWrite = /^_?write/.test(member ?? "");
  if (STREAMS.includes(owner)) return isWrite || !member ? [`process.${owner}.write`] : [];
  // Any other name may stand for a stream, as in a loop over both.
  const mayBeStream = isWrite && owner !== "this" && /std(?:out|err)|WriteStream/.test(code);
  return mayBeStream ? STREAMS.map((each) => `process.${each}.write`) : [];
}

/** The callees, such as `console.log` and `process.stdout.write`, that `code` may replace. */
export function replacedIn(code: string): string[] {
  if (!/console|std(?:out|err)|WriteStream/.test(code)) return [];
  const assigned = [...code.matchAll(ASSIGNMENT)].flatMap(([, owner, member, key]) =>
    calleesOf(owner!, member ?? key, code),
  );
  const passed = [...code.matchAll(FIRST_ARGUMENT)].flatMap(([, owner, member, object]) =>
    // A stream is often passed for other reasons, as to `readline.cursorTo`.
    member || object || owner === "console" ? calleesOf(owner!, member, code) : [],
  );
  const whole = /^\s*console\s*=[^=]/m.test(code) ? CONSOLE_METHODS : [];
  return [...assigned, ...passed, ...whole];
}

/** The functions that a call's text goes through: the console ends in a stream's `write`. */
export function routeOf(callee: string): string[] {
  const stream = MACRO_FOR.get(callee)?.startsWith("e") ? "stderr" : "stdout";
  return [callee, `process.${stream}.write`];
}

/** Whether `code` opens a group, which indents the console's lines and no macro's. */
export function opensGroup(code: string): boolean {
  return /\bconsole\.group\w*\(/.test(code);
}
