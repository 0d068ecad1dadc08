// The second step of the transform: decides everything that changes in a file, as a `Plan`.
//
// 1. Find the imports of macros that become unused (imports/remove-imports.ts).
// 2. Write each call's code (expand-call.ts), noting which runtime helpers it uses (names.ts).
// 3. Import those helpers, and each `parse` of the user's, in the file's own style (imports/add-imports.ts).
// 4. Remove the unused imports, and keep the file a module.
// 5. Declare the variables in which calls keep their formats and patterns.
import type { Source } from "../analyze/source.js";
import { doesIo, type MacroCall } from "../analyze/call.js";
import { ts } from "../compiler.js";
import { CORE, RUNTIME } from "../macros.js";
import {
  extendImport,
  firstOtherImport,
  importsOfUserModule,
  importStatement,
  importStyleOf,
  isModuleSyntax,
  loadsRuntimeBefore,
  placeAfterImports,
  placeImport,
} from "./imports/add-imports.js";
import type { TextEdit } from "../text.js";
import { checkUnimportedCalls, expandCall } from "./expand-call.js";
import { followFileStyle } from "./file-style.js";
import { indentUnitOf, lineEndOf, type Plan } from "./layout.js";
import { LineDirectives } from "./comments.js";
import { Names } from "./names.js";
import { redirectToCore, removeUnusedImports, removeStatement } from "./imports/remove-imports.js";

/** The module to import from when no macro does I/O: the core, unless the file has the runtime. */
function moduleInUse({ bindings }: Source): string {
  return bindings.some(({ module }) => module === RUNTIME) ? RUNTIME : CORE;
}

/**
 * Declares them with `var` at the end of the file. A `var` exists from the start, also for a function
 * that a circular import calls early, and there it moves none of the user's lines.
 */
function declareCaches({ code }: Source, caches: string[]): TextEdit {
  const lineEnd = lineEndOf(code);
  const lines = caches.map((declared) => `var ${declared};${lineEnd}`).join("");
  const newText = (/[\r\n]$/.test(code) ? "" : lineEnd) + lineEnd + lines;
  return { start: code.length, end: code.length, newText };
}

export interface PlanOptions {
  /** The calls to expand, in the order of `source.calls`. By default the whole file is planned, which includes the calls that lack their import. */
  chosen?: readonly MacroCall[] | undefined;
  /** Keeps the user's code on its lines. */
  keepLines?: boolean;
  /** Writes code for a person to read: in the file's own style, and with nothing that is only for speed. */
  plain?: boolean;
}

export function planExpansion(
  source: Source,
  { chosen, keepLines = false, plain = false }: PlanOptions = {},
): Plan {
  const calls = chosen ?? source.calls;
  const { statements: unused, edits } =
    calls.length > 0 ? removeUnusedImports(source, calls) : { statements: [], edits: [] };
  const plan: Plan = { expansions: [], edits: chosen ? [] : checkUnimportedCalls(source, unused) };
  if (calls.length === 0) return plan;
  const style = importStyleOf(source);
  const from = source.calls.some(doesIo) ? RUNTIME : moduleInUse(source);
  const names = new Names(source, from, style === "import-equals");
  const context = {
    names,
    scope: source.scope,
    requiresHelpers: style === "typed-require",
    indentUnit: indentUnitOf(source.code),
    plain,
  };
  const directives = new LineDirectives(source);
  for (const call of calls)
    expandCall(call, { ...context, keepLines: keepLines || directives.covers(call) }, plan);
  plan.edits.push(...directives.relaxExpectErrors(calls));

  plan.edits.push(...edits);
  if (from === CORE && calls.length === source.sites.length)
    plan.edits.push(...redirectToCore(source, unused));
  const ownImports = [...names.fromUser].flatMap(([module, locals]) =>
    importsOfUserModule(style, module, locals),
  );
  if (ownImports.length > 0)
    plan.expansions.unshift(placeAfterImports(source, ownImports, keepLines));
  const helpers = [...names.added];
  // The runtime is imported ahead of other modules, which could queue output in Node as they load.
  const limit = (from === RUNTIME ? firstOtherImport(source)?.pos : undefined) ?? Infinity;
  if (helpers.length > 0) {
    const extension = names.namespace
      ? undefined
      : extendImport(source, from, helpers, Math.min(limit, calls[0]!.start));
    const statement = importStatement(style, from, helpers, names.namespace);
    if (extension) plan.edits.push(extension);
    else plan.expansions.unshift(placeImport(source, statement, unused, limit));
  } else if (limit < Infinity && style === "import" && !loadsRuntimeBefore(source, limit, unused)) {
    plan.expansions.unshift(placeImport(source, `import "${RUNTIME}";`, unused, limit));
  }
  // A file that loses its only import would turn from a module into a script.
  const staysModule =
    helpers.length > 0 ||
    source.parsed.file.statements.some((each) => isModuleSyntax(each) && !unused.includes(each));
  const marker = staysModule ? undefined : unused.find(ts.isImportDeclaration);
  for (const statement of unused) {
    plan.edits.push(removeStatement(source, statement, statement === marker ? "export {};" : ""));
  }
  if (names.caches.length > 0) plan.edits.push(declareCaches(source, names.caches));
  if (plain) followFileStyle(plan, source);
  return plan;
}
