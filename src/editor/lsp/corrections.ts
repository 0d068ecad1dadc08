// Corrects the answers of TypeScript 7's server, which cannot see into a format. Each correction is
// a function of a request and its response, and returns the response itself if it needs no change.
import type * as Lsp from "vscode-languageserver";
import { ts, type TS } from "../../transform/compiler.js";
import { lineEndOf } from "../../transform/expand/layout.js";
import { usesSemicolons } from "../../transform/expand/statements.js";
import { namesReferringTo, propertySpans, renameInFormats } from "../formats/references.js";
import { withTemporaryService } from "../temporary-service.js";
import type { ProjectFiles } from "./project-files.js";
import type { Correction } from "./protocol.js";

export interface CorrectionContext {
  files: ProjectFiles;
  optionsOf(file: string): TS.CompilerOptions;
}

type Corrector<Params, Result> = (
  params: Params,
  result: Result,
  context: CorrectionContext,
) => Result;

/** Each file's edits, in either of the two forms. */
export function editsOf({
  changes = {},
  documentChanges = [],
}: Lsp.WorkspaceEdit): [uri: string, edits: Lsp.TextEdit[]][] {
  const versioned = documentChanges.filter((each) => "edits" in each);
  return [
    ...Object.entries(changes),
    ...versioned.map(({ textDocument, edits }): [string, Lsp.TextEdit[]] => [
      textDocument.uri,
      edits as Lsp.TextEdit[],
    ]),
  ];
}

/** Returns `edit` with other text edits, in the form that it has. */
function withEdits(edit: Lsp.WorkspaceEdit, edits: Map<string, Lsp.TextEdit[]>): Lsp.WorkspaceEdit {
  const { documentChanges } = edit;
  if (!documentChanges) return { ...edit, changes: Object.fromEntries(edits) };
  const versioned = documentChanges.filter((each) => "edits" in each);
  const changed = [...edits].map(([uri, edits]) => ({
    textDocument: versioned.find((each) => each.textDocument.uri === uri)?.textDocument ?? {
      uri,
      version: null,
    },
    edits,
  }));
  return {
    ...edit,
    documentChanges: [...changed, ...documentChanges.filter((each) => !("edits" in each))],
  };
}

const diagnostic: Corrector<Lsp.DocumentDiagnosticParams, Lsp.DocumentDiagnosticReport> = (
  { textDocument: { uri } },
  report,
  { files },
) => {
  if (report.kind !== "full") return report;
  const document = files.documentOf(files.fileOf(uri));
  const items = report.items.filter(({ code, range }) => {
    const { start, end } = files.toOffsets(uri, range);
    return (
      !document.isFalse({ code: Number(code), start, length: end - start }) &&
      !document.repeatsMissingBang({ start })
    );
  });
  return { ...report, items };
};

/** Organizes the imports of a text in which the formats are arrays of the names that they use. */
function organizedImports(
  uri: string,
  removesOnly: boolean,
  context: CorrectionContext,
): Lsp.TextEdit[] {
  const { files } = context;
  const fileName = files.fileOf(uri);
  const document = files.documentOf(fileName);
  const { Insert, Remove } = ts.SemicolonPreference;
  const format = {
    ...ts.getDefaultFormatCodeSettings(lineEndOf(document.code)),
    indentSize: 2,
    semicolons: usesSemicolons(document.outline()!.parsed.file) ? Insert : Remove,
  };
  const mode = removesOnly ? ts.OrganizeImportsMode.RemoveUnused : ts.OrganizeImportsMode.All;
  const host = { getCompilationSettings: () => context.optionsOf(fileName) };
  const changes = withTemporaryService(
    new Map([[fileName, document.withFormatsAsArrays()]]),
    host,
    (service) => service.organizeImports({ type: "file", fileName, mode }, format, {}),
  );
  return (changes[0]?.textChanges ?? []).map(({ span, newText }) => ({
    range: files.toLocation({ fileName, textSpan: span }).range,
    newText,
  }));
}

const codeAction: Corrector<Lsp.CodeActionParams, Lsp.CodeAction[]> = (
  { textDocument: { uri } },
  actions,
  context,
) => {
  const { files } = context;
  const document = files.documentOf(files.fileOf(uri));
  return actions.flatMap((action) => {
    const { kind = "", edit = {} } = action;
    const own = editsOf(edit).flatMap(([each, edits]) =>
      files.fileOf(each) === files.fileOf(uri) ? edits : [],
    );
    if (!document.losesNameBy(own.map(({ range }) => files.toOffsets(uri, range)))) return action;
    const removesOnly = kind.startsWith("source.removeUnusedImports");
    if (removesOnly || kind.startsWith("source.organizeImports"))
      return {
        ...action,
        edit: withEdits(edit, new Map([[uri, organizedImports(uri, removesOnly, context)]])),
      };
    // Any other action may rewrite a declaration, as sorting does, but must not take it away.
    const offsets = own.map(({ range, newText }) => ({ ...files.toOffsets(uri, range), newText }));
    return document.keepsNamesAfter(offsets) ? action : [];
  });
};

const references: Corrector<Lsp.ReferenceParams, Lsp.Location[]> = (_, found, { files }) => {
  const spans = found.map((each) => files.toSpan(each));
  return [...found, ...namesReferringTo(spans, files).map((span) => files.toLocation(span))];
};

const documentHighlight: Corrector<Lsp.DocumentHighlightParams, Lsp.DocumentHighlight[]> = (
  { textDocument: { uri } },
  found,
  { files },
) => {
  const file = files.fileOf(uri);
  const document = files.documentOf(file);
  if (!found[0] || document.names().length === 0) return found;
  // TypeScript lists only this file's places, and a property may be declared in another.
  const first = files.toOffsets(uri, found[0].range);
  const text = document.code.slice(first.start, first.end);
  const isInPath = document.names().some(({ kind, name }) => kind === "member" && name === text);
  const property = isInPath && files.typesOf(file)?.symbolAt(first);
  const spans = [
    ...found.map(({ range }) => files.toSpan({ uri, range })),
    ...(property ? propertySpans([property], text) : []),
  ];
  const added = namesReferringTo(spans, {
    documentOf: (each) => files.documentOf(each),
    typesOf: (each) => files.typesOf(each),
    filesWith: () => [],
  }).filter(({ fileName }) => fileName === file);
  return [...found, ...added.map((span) => ({ range: files.toLocation(span).range }))];
};

const rename: Corrector<Lsp.RenameParams, Lsp.WorkspaceEdit> = ({ newName }, edit, { files }) => {
  // TypeScript keeps a name beside the new one where it has to, as in `{ a: b }` and `a as b`.
  const found = editsOf(edit).flatMap(([uri, edits]) =>
    edits.map(({ range, newText }): TS.RenameLocation => {
      const span = files.toSpan({ uri, range });
      const at = newText.endsWith(` ${newName}`)
        ? newText.length - newName.length
        : newText.indexOf(newName);
      return {
        ...span,
        prefixText: newText.slice(0, at),
        suffixText: newText.slice(at + newName.length),
      };
    }),
  );
  const all = renameInFormats(found, files);
  if (all.length === found.length) return edit;
  const edits = new Map<string, Lsp.TextEdit[]>();
  for (const { prefixText = "", suffixText = "", ...span } of all) {
    const { uri, range } = files.toLocation(span);
    edits.set(uri, [
      ...(edits.get(uri) ?? []),
      { range, newText: prefixText + newName + suffixText },
    ]);
  }
  return withEdits(edit, edits);
};

const CORRECTORS = {
  "textDocument/diagnostic": diagnostic,
  "textDocument/codeAction": codeAction,
  "textDocument/references": references,
  "textDocument/documentHighlight": documentHighlight,
  "textDocument/rename": rename,
} satisfies Record<Correction["method"], unknown>;

export function correct(
  { method, params, result }: Correction,
  context: CorrectionContext,
): unknown {
  return result && (CORRECTORS[method] as Corrector<unknown, unknown>)(params, result, context);
}
