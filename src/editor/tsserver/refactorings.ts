// Offers the refactorings in `../actions` through tsserver.
import { typesIn } from "../../check/file-types.js";
import type { TS } from "../../transform/compiler.js";
import type { Action } from "../actions/action.js";
import type { PluginContext } from "./plugin.js";
import { toChanges } from "../spans.js";

const NAME = "printbang";
const KIND = "refactor.rewrite.printbang";

export function addRefactorings(context: PluginContext): void {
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
