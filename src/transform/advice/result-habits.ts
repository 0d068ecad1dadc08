// Warnings for a macro's result that is used as in Rust or a browser, such as `input!().unwrap()`.
import { rangeOf, ts, withoutParentheses, withParentheses, type TS } from "../compiler.js";
import { guess, replacement, type Fix, type Problem, type Report } from "../diagnostic.js";
import { PACKAGE, readsInput, type MacroDefinition } from "../macros.js";
import { referenceThrough } from "../analyze/bindings.js";
import { isIgnored } from "../analyze/discarded-values.js";
import type { Source } from "../analyze/source.js";
import type { CallSite } from "../analyze/find-macros.js";
import { missingAwait } from "./missing-await.js";

/** Says how the macro reports a failure, since it returns no `Result`. */
function failureHelp(macro: MacroDefinition): string {
  if (macro.kind === "write") return "test the result's `ok`, and read its `error`";
  if (readsInput(macro) && macro.mayEnd)
    return "it gives `undefined` at the end of the input: test for that, or use `??`";
  return `remove it: \`${macro.name}!\` throws when it fails`;
}

const RUST_METHODS = new Map<string, (macro: MacroDefinition) => string>([
  ["unwrap", failureHelp],
  ["expect", failureHelp],
  ["is_ok", failureHelp],
  ["is_err", failureHelp],
  ["unwrap_or", () => "use `??` after `tryInput!` or `tryRead!`, or catch the error"],
  ["parse", () => "give the type to the macro, as in `input!<number>()`"],
  ["to_string", () => "remove it"],
  ["as_str", () => "remove it"],
]);

function rustMethod({ macro, node }: CallSite): Problem | undefined {
  const access = withParentheses(node).parent;
  // `dbg!` returns the user's own value, which may have any method.
  if (!ts.isPropertyAccessExpression(access) || macro.kind === "dbg") return undefined;
  const help = RUST_METHODS.get(access.name.text);
  if (!help || !ts.isCallExpression(access.parent) || access.parent.expression !== access)
    return undefined;
  return {
    code: "foreign-syntax",
    severity: "warning",
    message: `the result of \`${macro.name}!\` has no method \`${access.name.text}\``,
    help: help(macro),
    ...rangeOf(access.name),
  };
}

/** Returns a fix that calls `input!` in place of the site's macro, unless that name is taken. */
function toInput(
  { node, binding }: CallSite,
  { parsed, bindings, nameIndex }: Source,
): Fix | undefined {
  const bang = withoutParentheses(ts.isCallExpression(node) ? node.expression : node.tag);
  const name = (bang as TS.NonNullExpression).expression;
  const imported = bindings
    .filter(({ module }) => module === PACKAGE)
    .map((each) => referenceThrough(each, "input", node, parsed))
    .find((reference) => reference !== undefined);
  if (!imported && parsed.resolve("input", node)) return undefined;
  const fix = replacement("Change to `input!`", rangeOf(name), imported ?? "input");
  if (imported || !binding) return fix;
  const { declaration, local } = binding;
  const isOnlyUse = nameIndex.uses.get(local)?.length === 1;
  // A replacement, so that two such fixes overlap and cannot both add the name.
  const newText = isOnlyUse ? "input" : `input, ${declaration.getText()}`;
  const edits = [{ ...rangeOf(declaration), newText }, ...fix.edits];
  return { ...fix, edits: edits.sort((a, b) => a.start - b.start) };
}

/**
 * Warns when the result of `prompt!` is used. A browser's `prompt` returns an answer; ours does
 * not.
 */
function promptAsValue(site: CallSite, source: Source): Problem | undefined {
  const { macro, node } = site;
  if (macro.kind !== "prompt" || isIgnored(node)) return undefined;
  const fix = toInput(site, source);
  // The fix is a guess for stderr, since `input!` prompts on stdout, and after `return`, which may
  // only be there to leave the function.
  const isSure = macro.stream === "stdout" && !ts.isReturnStatement(node.parent);
  return {
    code: "no-value",
    severity: "warning",
    message: `\`${macro.name}!\` only shows a prompt: it reads nothing, and gives no value`,
    help: "to read the answer, use `input!`",
    fix: fix && !isSure ? guess(fix) : fix,
    ...rangeOf(node),
  };
}

export function checkResultHabits(source: Source, report: Report): void {
  for (const site of source.sites) {
    const problem = rustMethod(site) ?? promptAsValue(site, source);
    if (problem) report(problem);
  }
  for (const call of source.calls) {
    const problem = rustMethod(call) ? undefined : missingAwait(call, source);
    if (problem) report(problem);
  }
}
