// Corrects the results of TypeScript 7's server, which cannot see into a format, for both the proxy
// and the VS Code extension. This file translates between the protocol and the engine.
import { isDeepStrictEqual } from "node:util";
import * as Lsp from "vscode-languageserver";
import { ts, type TS } from "../../transform/compiler.js";
import { lineEndOf } from "../../transform/expand/layout.js";
import { usesSemicolons } from "../../transform/expand/statements.js";
import { NameQuery } from "../formats/references.js";
import { renamedText } from "../spans.js";
import { withTemporaryService } from "../temporary-service.js";
import type { ProjectFiles } from "./projects.js";
import type { Correction, TypeScriptRequest } from "./protocol.js";

const SHORTHAND = "this property is declared as `{ name }`; write `{ name: name }` there first";

/** Each file's edits, in either of the two forms. */
function editsOf({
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

function diagnostic(
  report: Lsp.DocumentDiagnosticReport,
  uri: string,
  files: ProjectFiles,
): Lsp.DocumentDiagnosticReport {
  if (report.kind !== "full") return report;
  const document = files.documentOf(files.fileOf(uri));
  const items = report.items.filter(({ code, range }) => {
    const each = { code: Number(code), ...files.toSpan({ uri, range }).textSpan };
    return !document.isFalse(each) && !document.repeatsMissingBang(each);
  });
  return { ...report, items };
}

/** Organizes the imports of a text in which the formats are arrays of the names that they use. */
function organizedImports(uri: string, removesOnly: boolean, files: ProjectFiles): Lsp.TextEdit[] {
  const fileName = files.fileOf(uri);
  const document = files.documentOf(fileName);
  const { Insert, Remove } = ts.SemicolonPreference;
  const format = {
    ...ts.getDefaultFormatCodeSettings(lineEndOf(document.code)),
    indentSize: 2,
    semicolons: usesSemicolons(document.outline()!.parsed.file) ? Insert : Remove,
  };
  const mode = removesOnly ? ts.OrganizeImportsMode.RemoveUnused : ts.OrganizeImportsMode.All;
  const changes = withTemporaryService(
    new Map([[fileName, document.withFormatsAsArrays()]]),
    files.projects.hostOf(fileName),
    (service) => service.organizeImports({ type: "file", fileName, mode }, format, {}),
  );
  return (changes[0]?.textChanges ?? []).map(({ span, newText }) => ({
    range: files.toLocation({ fileName, textSpan: span }).range,
    newText,
  }));
}

function codeActions(
  actions: Lsp.CodeAction[],
  uri: string,
  files: ProjectFiles,
): Lsp.CodeAction[] {
  const file = files.fileOf(uri);
  return actions.flatMap((action) => {
    const { kind = "", edit = {} } = action;
    const own = editsOf(edit)
      .flatMap(([each, edits]) => (files.fileOf(each) === file ? edits : []))
      .map(({ range, newText }) => ({ ...files.toOffsets(uri, range), newText }));
    if (!files.documentOf(file).losesNameBy(own)) return action;
    const removesOnly = kind.startsWith("source.removeUnusedImports");
    if (!removesOnly && !kind.startsWith("source.organizeImports")) return [];
    const edits = organizedImports(uri, removesOnly, files);
    return { ...action, edit: withEdits(edit, new Map([[uri, edits]])) };
  });
}

function rename(
  edit: Lsp.WorkspaceEdit,
  newName: string,
  query: NameQuery,
  files: ProjectFiles,
): Lsp.WorkspaceEdit {
  // TypeScript keeps a name beside the new one where it has to, as in `{ a: b }` and `a as b`.
  const found = editsOf(edit).flatMap(([uri, edits]) =>
    edits.map(({ range, newText }): TS.RenameLocation => {
      const at = newText.endsWith(` ${newName}`)
        ? newText.length - newName.length
        : newText.indexOf(newName);
      const suffixText = newText.slice(at + newName.length);
      return { ...files.toSpan({ uri, range }), prefixText: newText.slice(0, at), suffixText };
    }),
  );
  const all = query.rename(found);
  if (!all) throw new Lsp.ResponseError(Lsp.LSPErrorCodes.RequestFailed, SHORTHAND);
  if (all.length === found.length) return edit;
  const edits = new Map<string, Lsp.TextEdit[]>();
  for (const each of all) {
    const { uri, range } = files.toLocation(each);
    edits.set(uri, [...(edits.get(uri) ?? []), { range, newText: renamedText(each, newName) }]);
  }
  return withEdits(edit, edits);
}

/** Returns the result as it should have been. `ask` puts another request to TypeScript. */
export async function correct(
  { method, params, result }: Correction,
  files: ProjectFiles,
  ask: (request: TypeScriptRequest) => Promise<unknown>,
): Promise<unknown> {
  const { textDocument, position, context, newName } = params as Lsp.ReferenceParams &
    Lsp.RenameParams;
  const { uri } = textDocument;
  if (method === "textDocument/diagnostic")
    return result && diagnostic(result as Lsp.DocumentDiagnosticReport, uri, files);
  if (method === "textDocument/codeAction")
    return result && codeActions(result as Lsp.CodeAction[], uri, files);

  const cursor = files.toOffsets(uri, { start: position, end: position });
  const query = new NameQuery(files, files.fileOf(uri), cursor.start);
  const [fileName, start] = query.at;
  const target = files.toLocation({ fileName, textSpan: { start, length: 0 } });
  const there = { textDocument: { uri: target.uri }, position: target.range.start };
  const allReferences = async (): Promise<TS.DocumentSpan[]> => {
    const whole = { ...there, context: { includeDeclaration: true } };
    const found = await ask({ method: "textDocument/references", params: whole });
    return ((found ?? []) as Lsp.Location[]).map((each) => files.toSpan(each));
  };
  if (method === "textDocument/documentHighlight") {
    const spans = query.isSpeltInFormat ? query.highlights(await allReferences()) : undefined;
    // TypeScript's own highlights say which places are written to.
    const own = (result ?? []) as Lsp.DocumentHighlight[];
    const ranges = spans?.map((each) => files.toLocation(each).range);
    return (
      ranges?.map(
        (range) => own.find((each) => isDeepStrictEqual(each.range, range)) ?? { range },
      ) ?? result
    );
  }

  const origin = query.origin && files.toLocation(query.origin).range;
  const found = origin ? await ask({ method, params: { ...params, ...there } }) : result;
  if (!found) return found;
  switch (method) {
    case "textDocument/references": {
      const locations = found as Lsp.Location[];
      const listed = locations.map((each) => files.toSpan(each));
      // Names in formats are found by their declaration, which the list may leave out.
      const all = context.includeDeclaration ? listed : await allReferences();
      return [
        ...locations,
        ...query.missingFrom(listed, all).map((each) => files.toLocation(each)),
      ];
    }
    case "textDocument/rename":
      return rename(found, newName, query, files);
    case "textDocument/prepareRename":
      return origin ?? found;
    case "textDocument/hover":
      return origin ? { ...found, range: origin } : found;
    case "textDocument/definition":
    case "textDocument/typeDefinition":
      return ([found].flat() as object[]).map((each) =>
        origin && "targetUri" in each ? { ...each, originSelectionRange: origin } : each,
      );
  }
}
