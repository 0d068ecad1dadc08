// The entry of the tsserver plugin, with every feature. Those in this file only add to TypeScript's
// answers: refactorings, completion inside a placeholder, and highlighting.
import { typesIn } from "../../check/file-types.js";
import { ts, type TS } from "../../transform/compiler.js";
import type { Action } from "../refactorings.js";
import { toChanges, toSpan } from "../spans.js";
import { sortTextFor } from "../formats/completion.js";
import { addDiagnostics } from "./diagnostics.js";
import { addHover, addNavigation } from "./navigation.js";
import { createPlugin, type PluginContext } from "./plugin.js";
import { hideFalseDiagnostics, protectCapturedVariables } from "./unused.js";

const NAME = "printbang";
const KIND = "refactor.rewrite.printbang";

function addRefactorings(context: PluginContext): void {
  const actionsAt = (file: string, at: number | TS.TextRange): Action[] =>
    context
      .documentOf(file)
      .refactorings(
        typeof at === "number" ? { start: at, end: at } : { start: at.pos, end: at.end },
        () => typesIn(context.service.getProgram(), file),
      );

  context.decorate(
    "getApplicableRefactors",
    (original, file, at, _preferences, _reason, kind = "") => {
      const found = KIND.startsWith(kind) ? actionsAt(file, at) : [];
      const actions = found.map(({ id, title }) => ({ name: id, description: title, kind: KIND }));
      return actions.length > 0
        ? [...original, { name: NAME, description: NAME, actions }]
        : original;
    },
  );
  context.decorate(
    "getEditsForRefactor",
    (original, file, _format, at, refactorName, actionName) => {
      if (refactorName !== NAME) return original;
      const action = actionsAt(file, at).find(({ id }) => id === actionName);
      return action && { edits: toChanges(file, action.edits()) };
    },
  );
}

const KINDS = {
  variable: "variableElement",
  argument: "memberVariableElement",
  property: "memberVariableElement",
  member: "memberVariableElement",
  option: "keyword",
} as const;

function addCompletion(context: PluginContext): void {
  context.decorate("getCompletionsAtPosition", (original, file, position) => {
    const found = context
      .documentOf(file)
      .completions(position, () => context.workspace.typesOf(file));
    if (!found) return original;
    return {
      isGlobalCompletion: false,
      isMemberCompletion: false,
      isNewIdentifierLocation: false,
      entries: found.items.map(({ text, kind, detail }, index) => ({
        name: text,
        kind: ts.ScriptElementKind[KINDS[kind]],
        sortText: sortTextFor(index),
        labelDetails: { description: detail },
        replacementSpan: toSpan(found),
      })),
    };
  });
}

const VARIABLE_TOKEN_TYPE = 7;
const MODIFIER_BITS = 8;

/**
 * The classification of a variable in TypeScript's "2020" format, which has no type for format
 * syntax. It is encoded as the token type plus one, above the modifier bits.
 */
const VARIABLE = (VARIABLE_TOKEN_TYPE + 1) << MODIFIER_BITS;
/** Each span is a start, a length and a classification. */
const SPAN_FIELDS = 3;

function addSemanticTokens(context: PluginContext): void {
  context.decorate("getEncodedSemanticClassifications", (original, file, span, format) => {
    if ((format as string | undefined) !== "2020") return original;
    const triples = context
      .documentOf(file)
      .placeholders()
      .filter(({ start, end }) => end > span.start && start < span.start + span.length)
      .map(({ start, end }) => [start, end - start, VARIABLE]);
    if (triples.length === 0) return original;
    for (let at = 0; at < original.spans.length; at += SPAN_FIELDS)
      triples.push(original.spans.slice(at, at + SPAN_FIELDS));
    return { ...original, spans: triples.sort((a, b) => a[0]! - b[0]!).flat() };
  });
}

export default createPlugin([
  hideFalseDiagnostics,
  addDiagnostics,
  addRefactorings,
  addHover,
  addNavigation,
  addCompletion,
  addSemanticTokens,
  protectCapturedVariables,
]);
