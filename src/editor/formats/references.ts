// The engine of Rename, Find References and highlights, for every front end. TypeScript cannot see a
// name in a format, so a query on one moves to its declaration, and the answer gains those names.
import { typesIn } from "../../check/file-types.js";
import type { PathTypes } from "../../check/path-types.js";
import type { TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import type { Document } from "../document.js";
import { fromSpan, toSpan } from "../spans.js";
import type { FormatName } from "./names.js";

/** The files that a query may reach. */
export interface Workspace {
  documentOf(file: string): Document;
  typesOf(file: string): PathTypes | undefined;
  /** The files whose text holds `text`. */
  filesWith(text: string): string[];
}

/** A workspace of the files in `program`. */
export function workspaceOf(
  program: () => TS.Program | undefined,
  documentOf: Workspace["documentOf"],
): Workspace {
  return {
    documentOf,
    typesOf: (file) => typesIn(program(), file)?.paths,
    filesWith: (text) =>
      (program()?.getSourceFiles() ?? [])
        .filter((file) => !file.isDeclarationFile && file.text.includes(text))
        .map(({ fileName }) => fileName),
  };
}

function spanOf(fileName: string, range: Range): TS.DocumentSpan {
  return { fileName, textSpan: toSpan(range) };
}

function keyOf({ fileName, textSpan }: TS.DocumentSpan): string {
  return `${textSpan.start} ${fileName}`;
}

/** Sorts places. Of two that are the same, it keeps the later. */
function distinct(spans: TS.DocumentSpan[]): TS.DocumentSpan[] {
  return [...new Map(spans.map((each) => [keyOf(each), each])).values()].sort(
    (a, b) => a.fileName.localeCompare(b.fileName) || a.textSpan.start - b.textSpan.start,
  );
}

/** Where a name in a format of `file` is declared. TypeScript can answer a query only there. */
export function declarationsOf(
  name: FormatName,
  file: string,
  workspace: Workspace,
): TS.DocumentSpan[] {
  if (name.kind !== "member") return name.declaredAt.map((range) => spanOf(file, range));
  const query = name.query();
  const symbols = (query && workspace.typesOf(file)?.follow(query).symbols) ?? [];
  return symbols
    .flatMap(({ declarations = [] }) => declarations as TS.NamedDeclaration[])
    .flatMap((declaration) => {
      // In JavaScript, `this.total = 0` declares a property.
      const target = ((declaration as Partial<TS.BinaryExpression>).left ??
        declaration) as TS.NamedDeclaration;
      if (!target.name) return [];
      const start = target.name.getStart() + target.name.getText().indexOf(name.name);
      const end = start + name.name.length;
      return spanOf(declaration.getSourceFile().fileName, { start, end });
    });
}

/** A query at one position. A front end asks TypeScript `at` it, and passes the answer to a method. */
export class NameQuery {
  /** The name in a format that the position is on, if that has a declaration. */
  readonly origin: TS.DocumentSpan | undefined;
  /** Where TypeScript can answer: at the declaration of `origin`, or else at the position itself. */
  readonly at: [file: string, position: number];
  /** Whether a format of this file spells the word here. If not, TypeScript's highlights stand. */
  readonly isSpeltInFormat: boolean;
  readonly #workspace: Workspace;
  readonly #file: string;

  constructor(workspace: Workspace, file: string, position: number) {
    this.#workspace = workspace;
    this.#file = file;
    const document = workspace.documentOf(file);
    const name = document.nameAt(position);
    const [declaration] = name ? declarationsOf(name, file, workspace) : [];
    this.origin = declaration && spanOf(file, name!);
    this.at = declaration ? [declaration.fileName, declaration.textSpan.start] : [file, position];
    const isHere = ({ name: word }: FormatName): boolean =>
      document.code.lastIndexOf(word, position) + word.length >= position;
    this.isSpeltInFormat = name !== undefined || document.names().some(isHere);
  }

  /**
   * Returns the names in formats whose declaration is among `found`. It leaves out those in `listed`,
   * since an answer passes through twice when two front ends are stacked.
   */
  missingFrom(
    listed: readonly TS.DocumentSpan[],
    found: typeof listed = listed,
  ): TS.DocumentSpan[] {
    const keys = new Set(listed.map(keyOf));
    return this.#namesDeclaredAt(found).filter((each) => !keys.has(keyOf(each)));
  }

  /** Returns the places in this file, given TypeScript's references, or undefined if none is in a format. */
  highlights(references: readonly TS.DocumentSpan[]): TS.DocumentSpan[] | undefined {
    // This runs at each move of the cursor, so it searches no other file.
    const names = this.#namesDeclaredAt(references, [this.#file]);
    const here = distinct([...names, ...references]).filter(
      ({ fileName }) => fileName === this.#file,
    );
    const document = this.#workspace.documentOf(this.#file);
    return here.some(({ textSpan }) => document.nameAt(textSpan.start)) ? here : undefined;
  }

  /**
   * Returns TypeScript's rename locations, plus the names in formats that must change with them. It
   * returns undefined if those leave out `origin`: at `{ a }`, TypeScript renames the variable alone.
   */
  rename(found: readonly TS.RenameLocation[]): TS.RenameLocation[] | undefined {
    // The format follows a named argument, so `{ a }` can become `{ b }` and not `{ a: b }`.
    const locations = found.map((each): TS.RenameLocation =>
      each.prefixText && this.#isNamedArgument(each) ? { ...each, prefixText: "" } : each,
    );
    // In `{ b: a }`, from `{ a }`, the variable keeps its name. In `{ a: b }`, the property does.
    const names = this.#namesDeclaredAt(
      locations,
      undefined,
      ({ prefixText, suffixText }, { kind }) => (kind === "variable" ? !suffixText : !prefixText),
    );
    const all = distinct([...names, ...locations]);
    return !this.origin || all.map(keyOf).includes(keyOf(this.origin)) ? all : undefined;
  }

  /** Like `rename`, for a language service. That can be asked to rename both meanings of `{ a }`. */
  renameWith(
    service: TS.LanguageService,
    found: readonly TS.RenameLocation[],
  ): TS.RenameLocation[] | undefined {
    return (
      this.rename(found) ??
      this.rename(service.findRenameLocations(...this.at, false, false, {}) ?? [])
    );
  }

  #isNamedArgument({ fileName, textSpan }: TS.DocumentSpan): boolean {
    const names = this.#workspace.documentOf(fileName).names();
    return names.some(
      ({ kind, declaredAt }) => kind === "argument" && declaredAt[0]!.start === textSpan.start,
    );
  }

  /** Searches `within` some files, or else everywhere. `countsFor` may rule a place out for one name. */
  #namesDeclaredAt<Span extends TS.DocumentSpan>(
    found: readonly Span[],
    within?: string[],
    countsFor: (span: Span, name: FormatName) => boolean = () => true,
  ): TS.DocumentSpan[] {
    const workspace = this.#workspace;
    const [first] = found;
    if (!first) return [];
    const spans = new Map(found.map((span) => [keyOf(span), span]));
    const { start, end } = fromSpan(first.textSpan);
    const spelling = workspace.documentOf(first.fileName).code.slice(start, end);
    // A path can read a property in a file that never names it otherwise.
    const files = within ?? [
      ...found.map(({ fileName }) => fileName),
      ...workspace.filesWith(`.${spelling}`),
    ];
    return [...new Set(files)].flatMap((file) =>
      workspace
        .documentOf(file)
        .names()
        .filter((name) => name.kind !== "member" || name.name === spelling)
        .filter((name) =>
          declarationsOf(name, file, workspace).some((declaration) => {
            const span = spans.get(keyOf(declaration));
            return span !== undefined && countsFor(span, name);
          }),
        )
        .map((name) => spanOf(file, name)),
    );
  }
}
