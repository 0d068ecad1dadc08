import {
  analyze,
  type Analysis,
  type Source,
  type TransformOptions,
} from "../transform/analyze/analyze.js";
import type { Diagnostic } from "../transform/diagnostic.js";
import type { Range } from "../transform/text.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { touches, type Action } from "./actions/action.js";
import { convertConsole, mayBeOnConsoleCall } from "./actions/convert-console.js";
import { expandActions } from "./actions/expand.js";
import { mergePrompt } from "./actions/merge-prompt.js";
import { hoverAt, type Hover } from "./hover.js";
import { placeholdersIn } from "./placeholders.js";

/** All that editors ask about one version of a file. It is parsed once, and only if need be. */
export class Document {
  readonly code: string;
  private readonly options: TransformOptions;
  private readonly hasMacros: boolean;
  private analysis: Analysis | undefined;

  constructor(code: string, options: TransformOptions) {
    this.code = code;
    this.options = options;
    this.hasMacros = mayUseMacros(code);
  }

  /** Without syntax errors, which TypeScript shows already. */
  diagnostics(): Diagnostic[] {
    if (!this.hasMacros) return [];
    return this.analyzed().diagnostics.filter(({ code }) => code !== "syntax-error");
  }

  refactorings(range: Range): Action[] {
    const isWorthParsing = this.hasMacros || mayBeOnConsoleCall(this.code, range);
    const source = isWorthParsing ? this.analyzed().source : undefined;
    if (!source) return [];
    return [
      ...expandActions(source, range),
      ...mergePrompt(source, range),
      ...convertConsole(source, range),
    ];
  }

  /** The diagnostics in `range` that have a fix. */
  fixable(range: Range): Diagnostic[] {
    return this.diagnostics().filter((each) => each.fix && touches(each, range));
  }

  hover(offset: number): Hover | undefined {
    const source = this.source();
    return source && hoverAt(source, offset);
  }

  /** Gives nothing while the file does not parse. */
  placeholders(): Range[] | undefined {
    if (!this.hasMacros) return [];
    const source = this.source();
    return source && placeholdersIn(source);
  }

  /** Whether `range` declares a variable that a format string uses, which TypeScript cannot see. */
  declaresCaptured({ start, end }: Range): boolean {
    for (const declaration of this.source()?.scope.captured ?? []) {
      const { name } = declaration as { name?: { end: number } };
      if (name && name.end > start && name.end <= end) return true;
    }
    return false;
  }

  /** Whether `range` starts in a macro's name, its `!` or its type argument. */
  isInMacroHead({ start }: Range): boolean {
    return (this.source()?.sites ?? []).some(({ node }) => {
      const end = "arguments" in node ? node.arguments.pos : node.template.pos;
      // Without type arguments, `input!<Int>()` is a comparison that goes wrong at its `)`.
      return node.getStart() <= start && start <= (node.typeArguments ? end : end - 1);
    });
  }

  private source(): Source | undefined {
    return this.hasMacros ? this.analyzed().source : undefined;
  }

  private analyzed(): Analysis {
    return (this.analysis ??= analyze(this.code, this.options));
  }
}
