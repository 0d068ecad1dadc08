// Converts a file's `console` calls to macros, for `printbang convert` and for the editors.
//
// 1. console-calls.ts finds the calls.
// 2. pieces.ts splits the arguments of each into text and values, or says why it cannot.
// 3. write-call.ts writes those as a format.
import type { Source } from "../transform/analyze/source.js";
import { rangeOf, ts, type TS } from "../transform/compiler.js";
import { removeDeclarations, removeStatement } from "../transform/expand/imports/remove-imports.js";
import { quoteOf } from "../transform/expand/quotes.js";
import type { TextEdit } from "../transform/text.js";
import { findConsoleCalls, isSentAsText, MACRO_FOR, type ConsoleCall } from "./console-calls.js";
import { KnownValues, type TypesOf } from "./known-values.js";
import { unusedDirectives } from "./linters.js";
import { MacroNames } from "./macro-names.js";
import { isValue, Splitter, Unconvertible, type Difference } from "./pieces.js";
import { argumentEdits, type Style } from "./write-call.js";

export interface ConvertOptions {
  typesOf?: TypesOf | undefined;
  /** Accepts no difference in the output. */
  exact?: boolean | undefined;
  /** Whether the project has a linter that would call a variable unused if only a format names it. */
  hasBlindLinter: () => boolean;
  /** Why other files of the project rule out a call. */
  obstacleTo?: (call: ConsoleCall) => string | undefined;
}

export interface Converted extends ConsoleCall {
  macro: string;
  differences: Set<Difference>;
  argumentEdits: TextEdit[];
}

export interface Left extends ConsoleCall {
  reason: string;
}

export class Converter {
  readonly calls: ConsoleCall[];
  readonly #source: Source;
  readonly #options: ConvertOptions;
  readonly #obstacleTo: (callee: string) => string | undefined;
  readonly #values: KnownValues;
  readonly #style: Style;

  constructor(source: Source, options: ConvertOptions) {
    ({ calls: this.calls, obstacleTo: this.#obstacleTo } = findConsoleCalls(source));
    this.#source = source;
    this.#options = options;
    this.#values = new KnownValues(source, options.typesOf);
    const mayCapture = (): boolean => {
      const { noUnusedLocals, noUnusedParameters } = this.#values.types?.options ?? {};
      return !noUnusedLocals && !noUnusedParameters && !options.hasBlindLinter();
    };
    this.#style = { quote: quoteOf(source.parsed.file), mayCapture };
  }

  convert(call: ConsoleCall): Converted | Left {
    try {
      return this.#converted(call);
    } catch (error) {
      if (error instanceof Unconvertible) return { ...call, reason: error.message };
      throw error;
    }
  }

  /** All the edits for these calls, with those to the imports, in source order. */
  edits(converted: Converted[]): TextEdit[] {
    const names = new MacroNames(this.#source);
    const edits = converted.flatMap(({ node, macro, argumentEdits }) => [
      { ...rangeOf(node.expression), newText: `${names.reference(macro, node)}!` },
      ...argumentEdits,
    ]);
    const imports = names.importEdits();
    const removals = [
      ...this.#unusedImports(converted),
      ...unusedDirectives(this.#source, converted),
    ];
    // An import that was to follow a removed one takes its place.
    for (const each of imports) {
      const around = removals.find(({ start, end }) => start < each.start && each.start <= end);
      if (around)
        Object.assign(each, {
          start: around.start,
          end: around.start,
          newText: each.newText.replace(/^(\r?\n)(.*)/, "$2$1"),
        });
    }
    return [...imports, ...removals, ...edits].sort((a, b) => a.start - b.start || a.end - b.end);
  }

  #converted(call: ConsoleCall): Converted {
    const { node, callee } = call;
    let macro = MACRO_FOR.get(callee);
    if (!macro || ts.isOptionalChain(node)) throw new Unconvertible("no macro does what it does");
    const obstacle = this.#obstacleTo(callee) ?? this.#options.obstacleTo?.(call);
    if (obstacle) throw new Unconvertible(obstacle);
    if (isSentAsText(call, this.#source))
      throw new Unconvertible("its function may be sent as text, where a macro cannot run");
    const isWrite = callee.startsWith("process");
    if (isWrite && node.arguments.length !== 1)
      throw new Unconvertible("it has an encoding or a callback");
    if (isWrite && !ts.isExpressionStatement(node.parent))
      throw new Unconvertible("its result may be used");
    const splitter = new Splitter(this.#values, this.#options.exact ?? false);
    const pieces = isWrite
      ? splitter.writeArgument(node.arguments[0]!)
      : splitter.consoleArguments(node.arguments);
    const last = pieces.at(-1);
    if (isWrite && !isValue(last) && last?.written === "\\n")
      [macro, pieces.length] = [`${macro}ln`, pieces.length - 1];
    const edits = argumentEdits(node, pieces, this.#source, this.#style);
    // `println!("")` is `println!()`.
    const isBare = pieces.length === 0 && macro.endsWith("ln") && !node.arguments.hasTrailingComma;
    return {
      ...call,
      macro,
      differences: splitter.differences,
      argumentEdits: isBare ? edits.map((each) => ({ ...each, newText: "" })) : edits,
    };
  }

  /** Removes each import from `node:process` that only these calls used. */
  #unusedImports(converted: Converted[]): TextEdit[] {
    const roots = new Set<TS.Node>(converted.map(({ root }) => root));
    const { scope } = this.#source;
    const unused = converted.flatMap(({ root, imported }) =>
      imported &&
      !scope.captured.has(imported) &&
      scope.usesOf(root.text, root).every((use) => roots.has(use))
        ? imported
        : [],
    );
    const standsAlone = (each: TS.Node): boolean => {
      const clause = ts.findAncestor(each, ts.isImportClause)!;
      return !(clause.name && clause.namedBindings);
    };
    const { statements, edits } = removeDeclarations(this.#source, unused.filter(standsAlone));
    return [...edits, ...statements.map((each) => removeStatement(this.#source, each))];
  }
}
