// The editor-neutral core, which both the language server and the tsserver plugin call.
import type { PathTypes } from "../check/path-types.js";
import { hasBlindLinter } from "../convert/linters.js";
import {
  analyze,
  readsOf,
  type Analysis,
  type TransformOptions,
} from "../transform/analyze/analyze.js";
import type { Source } from "../transform/analyze/source.js";
import { sizeProblem, TOO_DEEP } from "../transform/analyze/limits.js";
import type { TS } from "../transform/compiler.js";
import type { Diagnostic } from "../transform/diagnostic.js";
import { applyEdits, type Range, type TextEdit } from "../transform/text.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { hasChanged, type FileReader, type Reads } from "../transform/types/files.js";
import type { TypesOf } from "../convert/known-values.js";
import {
  expandActions,
  mergePrompt,
  convertConsole,
  mayBeOnConsoleCall,
  type Action,
} from "./refactorings.js";
import { completionsAt, type Completions } from "./formats/completion.js";
import {
  formatsIn,
  outlineDespiteErrors,
  type CallFormat,
  type FileOutline,
} from "./formats/formats.js";
import { namesIn, type FormatName } from "./formats/names.js";
import { hoverAt, type Hover } from "./hover.js";
import { fromSpan, movedBy, touches } from "./spans.js";

/** TypeScript's codes for "is declared but never used", singly or for a whole list. */
const UNUSED = [6133, 6138, 6192, 6196, 6198, 6199];

function overlaps({ start, end }: Range, ranges: Range[]): boolean {
  return ranges.some((each) => each.start < end && start < each.end);
}

/** The variables and members that formats use, and whose declarations overlap `ranges`. */
function namesDeclaredIn(ranges: Range[], document: Document): FormatName[] {
  return document
    .names()
    .filter(({ kind }) => kind === "variable" || kind === "member")
    .filter(({ declaredAt }) => declaredAt.some((each) => overlaps(each, ranges)));
}

/** Answers editors' queries about one version of a file. It is parsed lazily, and at most once. */
export class Document {
  readonly code: string;
  private readonly options: TransformOptions;
  private readonly hasMacros: boolean;
  private analysis: Analysis | undefined;
  private brokenOutline: FileOutline | undefined;
  private foundFormats: CallFormat[] | undefined;
  private foundNames: FormatName[] | undefined;

  constructor(code: string, options: TransformOptions) {
    this.code = code;
    this.options = options;
    this.hasMacros = mayUseMacros(code);
  }

  /** The other files that its types came from, as far as it has been analysed. */
  reads(): Reads {
    return this.brokenOutline?.scope.types.reads ?? readsOf({ source: this.analysis?.source });
  }

  /** Whether one of those has changed, so that a new `Document` is needed for the same text. */
  isStale(files: FileReader | undefined = this.options.files): boolean {
    return files !== undefined && hasChanged(this.reads(), files);
  }

  /** Returns the analysed file, or undefined if it has no macro or has a syntax error. */
  source(): Source | undefined {
    return this.hasMacros ? this.analyzed().source : undefined;
  }

  /** Returns the transform's diagnostics, except syntax errors, which TypeScript shows already. */
  diagnostics(): Diagnostic[] {
    if (!this.hasMacros) return [];
    return this.analyzed().diagnostics.filter(({ code }) => code !== "syntax-error");
  }

  /** `typesOf` lets a conversion use types where syntax does not tell enough. */
  refactorings(range: Range, typesOf?: TypesOf): Action[] {
    const isWorthParsing = this.hasMacros || mayBeOnConsoleCall(this.code, range);
    const source = isWorthParsing ? this.analyzed().source : undefined;
    if (!source) return [];
    const { files, path } = this.options;
    return [
      ...expandActions(source, range),
      ...mergePrompt(source, range),
      ...convertConsole(source, range, {
        typesOf,
        hasBlindLinter: () => files !== undefined && hasBlindLinter(path ?? source.filename, files),
      }),
    ];
  }

  hover(offset: number): Hover | undefined {
    const source = this.source();
    return source && hoverAt(source, offset);
  }

  /** Returns the range of each placeholder, in source order. */
  placeholders(): Range[] {
    return this.formats()
      .flatMap(({ placeholders }) =>
        placeholders.map((each) => each.text.toSource(each.placeholder)),
      )
      .sort((a, b) => a.start - b.start);
  }

  /** The names in the file's formats and patterns. */
  names(): FormatName[] {
    const outline = this.outline();
    return (this.foundNames ??= outline ? namesIn(this.formats(), outline) : []);
  }

  nameAt(offset: number): FormatName | undefined {
    return this.names().find((each) => touches(each, { start: offset, end: offset }));
  }

  completions(offset: number, typesOf: () => PathTypes | undefined): Completions | undefined {
    const outline = this.outline();
    return outline && completionsAt(outline, this.formats(), offset, typesOf);
  }

  /**
   * Returns the code with each format replaced by an array of the variables that it captures, so that
   * TypeScript sees them as used. Every offset stays the same: `"{a:w$}"` becomes `[ a,w, ]`, and
   * `"{a.b}"` becomes `[ a.b,]`.
   */
  withFormatsAsArrays(): string {
    const { code } = this;
    const units = code.split("");
    const bodies = this.formats().flatMap(({ texts }) => texts.map(({ body }) => body));
    for (const { start, end } of bodies) {
      for (let at = start; at < end; at++) if (!/[\r\n]/.test(code[at]!)) units[at] = " ";
    }
    for (const { name, kind, start } of this.names()) {
      // A member turns the comma after the name before it into a dot.
      if (kind === "member" && units[start - 1] === ",") units[start - 1] = ".";
      else if (kind !== "variable") continue;
      units.splice(start, name.length + 1, ...`${name},`.split(""));
    }
    for (const { start, end } of bodies) {
      // A template's substitutions become elements too.
      units[start - 1] = code[start - 1] === "}" ? "," : "[";
      if (code.startsWith("${", end)) units.fill(" ", end, end + 2);
      else units[end] = "]";
    }
    return units.join("");
  }

  /** The same file with another text. */
  withCode(code: string): Document {
    return new Document(code, this.options);
  }

  /**
   * Like `source`, but tolerates syntax errors. Returns undefined for a file with no macro, or one
   * too large or deep to parse.
   */
  outline(): FileOutline | undefined {
    if (!this.hasMacros) return undefined;
    const { source, diagnostics } = this.analyzed();
    if (source) return source;
    if (sizeProblem(this.code) || diagnostics.some(({ code }) => code === TOO_DEEP.code))
      return undefined;
    return (this.brokenOutline ??= outlineDespiteErrors(this.code, this.options));
  }

  /**
   * Whether a diagnostic of TypeScript's comes only from its not knowing macros: a name that a format
   * uses is called unused, or JavaScript is said to have no `!` and no type argument.
   */
  isFalse({
    code,
    start = 0,
    length = 0,
  }: Pick<TS.Diagnostic, "code" | "start" | "length">): boolean {
    if (!UNUSED.includes(code))
      return (
        this.outline()?.parsed.isJavaScript === true && this.isInMacroHead({ start, end: start })
      );
    return namesDeclaredIn([fromSpan({ start, length })], this).length > 0;
  }

  /** Whether TypeScript's error is about a call that lacks its `!`, which we report too. */
  repeatsMissingBang({ start }: Pick<TS.Diagnostic, "start">): boolean {
    return this.diagnostics().some((each) => each.code === "missing-bang" && each.start === start);
  }

  /**
   * Whether edits take away the declaration of a name that a format would still use. They may write
   * it again, as sorting the imports does.
   */
  losesNameBy(edits: TextEdit[]): boolean {
    const changed = namesDeclaredIn(edits, this).filter((name) => !overlaps(name, edits));
    if (changed.length === 0) return false;
    const sorted = [...edits].sort((a, b) => a.start - b.start);
    const written = sorted.map(({ start, newText }, index) => {
      const at = movedBy(sorted.slice(0, index), start);
      return { start: at, end: at + newText.length };
    });
    const after = this.withCode(applyEdits(this.code, sorted));
    return namesDeclaredIn(written, after).length < changed.length;
  }

  /** Whether `range` starts in a macro's name, its `!` or its type argument. */
  private isInMacroHead({ start }: Range): boolean {
    return (this.source()?.sites ?? []).some(({ node }) => {
      const end = "arguments" in node ? node.arguments.pos : node.template.pos;
      // Without type arguments, `input!<Int>()` is a comparison that goes wrong at its `)`.
      return node.getStart() <= start && start <= (node.typeArguments ? end : end - 1);
    });
  }

  private formats(): CallFormat[] {
    const outline = this.outline();
    return (this.foundFormats ??= outline ? formatsIn(outline) : []);
  }

  /** The analysis, with its syntax errors. */
  analyzed(): Analysis {
    return (this.analysis ??= analyze(this.code, this.options));
  }
}
