// Finds a file's calls of `console` and of the standard streams, and the code that spies on those or
// replaces their methods. A macro calls neither, so it would get past that code.
import type { Source } from "../transform/analyze/source.js";
import { ts, type TS } from "../transform/compiler.js";

export const MACRO_FOR: ReadonlyMap<string, string> = new Map([
  ["console.log", "println"],
  ["console.info", "println"],
  ["console.debug", "println"],
  ["console.error", "eprintln"],
  ["console.warn", "eprintln"],
  ["process.stdout.write", "print"],
  ["process.stderr.write", "eprint"],
]);

/** Matches the text of any file that has such a call. */
export const MENTIONS_CONSOLE = /\bconsole\s*\??\.|\bstd(?:out|err)\b[^]*\bwrite\b/;

export interface ConsoleCall {
  node: TS.CallExpression;
  /** What it calls, by its global name, such as `process.stdout.write`. */
  callee: string;
  /** The first name in the callee. */
  root: TS.Identifier;
  /** The import of that name, if it is not a global. */
  imported: TS.Node | undefined;
}

/** The global that each local name from `node:process` stands for. */
function processImports({ statements }: TS.SourceFile): Map<TS.NamedDeclaration, string> {
  const found = new Map<TS.NamedDeclaration, string>();
  for (const { moduleSpecifier, importClause } of statements.filter(ts.isImportDeclaration)) {
    if (!importClause || !/^.(?:node:)?process.$/.test(moduleSpecifier.getText())) continue;
    const names = importClause.namedBindings;
    if (importClause.name) found.set(importClause, "process");
    if (names && ts.isNamespaceImport(names)) found.set(names, "process");
    else
      for (const each of names?.elements ?? [])
        found.set(each, `process.${(each.propertyName ?? each.name).text}`);
  }
  return found;
}

/** The methods with which Playwright, Puppeteer and Selenium run a function in a page. */
const SENDS_FUNCTION = /(?:\.\$+eval|\bevaluate\w*|InitScript|execute\w*Script|waitForFunction)$/;

function becomesText(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return becomesText(parent);
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "toString";
  if (!ts.isCallExpression(parent)) return ts.isTemplateSpan(parent);
  return parent.expression !== node && SENDS_FUNCTION.test(parent.expression.getText());
}

/** Whether the call is in a function whose source runs elsewhere, without the file's imports. */
export function isSentAsText({ node }: ConsoleCall, { nameIndex }: Source): boolean {
  const isSent = (each: TS.Node): boolean => {
    const { name } = (ts.isFunctionDeclaration(each) ? each : each.parent) as TS.NamedDeclaration;
    const uses = name && ts.isIdentifier(name) ? nameIndex.uses.get(name.text) : undefined;
    return [each, ...(uses ?? [])].some(becomesText);
  };
  return ts.findAncestor(node, (each) => ts.isFunctionLike(each) && isSent(each)) !== undefined;
}

/** Returns the calls in source order. */
export function findConsoleCalls({ parsed, nameIndex }: Source): ConsoleCall[] {
  const imports = processImports(parsed.file);
  const names = new Set([
    "console",
    "process",
    ...[...imports.keys()].map(({ name }) => name!.getText()),
  ]);
  const calls: ConsoleCall[] = [];
  for (const root of [...names].flatMap((name) => nameIndex.uses.get(name) ?? [])) {
    const imported = parsed.resolve(root.text, root)?.declarations?.[0];
    let callee = imported ? imports.get(imported) : root.text;
    if (!callee) continue;
    let chain: TS.Node = root;
    for (; ts.isPropertyAccessExpression(chain.parent); chain = chain.parent)
      callee += `.${chain.parent.name.text}`;
    const { parent } = chain;
    if (!ts.isCallExpression(parent)) continue;
    if (parent.expression === chain && (/^console\.\w+$/.test(callee) || MACRO_FOR.has(callee)))
      calls.push({ node: parent, callee, root, imported });
  }
  return calls.sort((a, b) => a.root.pos - b.root.pos);
}

// The search for spies is by text, since it covers every file of a project. A false match only
// leaves a call as it is, so the patterns err on that side.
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
