// Passes tsserver's Go to Definition, Find References, highlights, Rename and hover through a
// `NameQuery`, so that they reach names in formats.
import { ts, type TS } from "../../transform/compiler.js";
import { NameQuery } from "../formats/references.js";
import { toSpan } from "../spans.js";
import type { PluginContext } from "./plugin.js";

type AnswerOf<Name extends keyof TS.LanguageService> = ReturnType<
  Extract<TS.LanguageService[Name], (...args: never[]) => unknown>
>;

/** Wraps a method that takes a file and a position, so that it answers where the query says. */
function follow<Name extends keyof TS.LanguageService>(
  context: PluginContext,
  name: Name,
  amend: (found: NonNullable<AnswerOf<Name>>, query: NameQuery) => AnswerOf<Name>,
): void {
  const method = context.service[name] as (...args: unknown[]) => AnswerOf<Name>;
  const wrapper = (
    original: AnswerOf<Name>,
    file: string,
    at: number,
    ...rest: unknown[]
  ): unknown => {
    const query = new NameQuery(context.workspace, file, at);
    const found = query.origin ? method.call(context.service, ...query.at, ...rest) : original;
    return found && amend(found, query);
  };
  context.decorate(name, wrapper as never);
}

function withFormats(found: TS.ReferenceEntry[], query: NameQuery): TS.ReferenceEntry[] {
  return [...found, ...query.missingFrom(found).map((each) => ({ ...each, isWriteAccess: false }))];
}

function atOrigin<Found extends { textSpan: TS.TextSpan }>(found: Found, query: NameQuery): Found {
  return { ...found, textSpan: (query.origin ?? found).textSpan };
}

export function addNavigation(context: PluginContext): void {
  const { service, workspace } = context;
  follow(context, "getDefinitionAtPosition", (found) => found);
  follow(context, "getDefinitionAndBoundSpan", atOrigin);
  follow(context, "getReferencesAtPosition", withFormats);
  follow(context, "findReferences", (symbols, query) =>
    symbols.map((each) => ({ ...each, references: withFormats(each.references, query) })),
  );
  follow(context, "getRenameInfo", (info, { origin }) =>
    info.canRename && origin ? { ...info, triggerSpan: origin.textSpan } : info,
  );
  follow(context, "findRenameLocations", (found, query) => query.renameWith(service, found));
  context.decorate("getDocumentHighlights", (original, fileName, position) => {
    const query = new NameQuery(workspace, fileName, position);
    if (!query.isSpeltInFormat) return original;
    const { reference, writtenReference } = ts.HighlightSpanKind;
    const highlightSpans = query
      .highlights(service.getReferencesAtPosition(...query.at) ?? [])
      ?.map((each) => ({
        textSpan: each.textSpan,
        kind: "isWriteAccess" in each && each.isWriteAccess ? writtenReference : reference,
      }));
    return highlightSpans ? [{ fileName, highlightSpans }] : original;
  });
}

/** Also appends a macro's expansion and flush rule. */
export function addHover(context: PluginContext): void {
  follow(context, "getQuickInfoAtPosition", atOrigin);
  context.decorate("getQuickInfoAtPosition", (original, file, position) => {
    const hover = context.documentOf(file).hover(position);
    if (!hover) return original;
    const info = original ?? {
      kind: ts.ScriptElementKind.unknown,
      kindModifiers: "",
      textSpan: toSpan(hover),
    };
    const added = { kind: "text", text: `\n\n${hover.markdown}` };
    return { ...info, documentation: [...(original?.documentation ?? []), added] };
  });
}
