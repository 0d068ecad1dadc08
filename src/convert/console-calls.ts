// Finds a file's calls of `console` and of the standard streams.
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
