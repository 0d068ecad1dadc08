// Converts a file's `console` calls to macros, for `printbang convert` and for the editors.
//
// 1. console-calls.ts finds the calls.
// 2. pieces.ts splits the arguments of each into text and values, or says why it cannot.
// 3. write-call.ts writes those as a format.
import { referenceThrough } from "../transform/analyze/bindings.js";
import type { Source } from "../transform/analyze/source.js";
import { rangeOf, ts, type TS } from "../transform/compiler.js";
import { importStyleOf } from "../transform/expand/imports/add-imports.js";
import { importMacros } from "../transform/expand/imports/import-macros.js";
import { removeDeclarations, removeStatement } from "../transform/expand/imports/remove-imports.js";
import { freeName } from "../transform/expand/names.js";
import { quoteOf } from "../transform/expand/file-style.js";
import { PACKAGE } from "../transform/macros.js";
import type { TextEdit } from "../transform/text.js";
import {
  findConsoleCalls,
  isSentAsText,
  MACRO_FOR,
  opensGroup,
  replacedIn,
  routeOf,
  type ConsoleCall,
} from "./console-calls.js";
import { KnownValues, type TypesOf } from "./known-values.js";
import { unusedDirectives } from "./linters.js";
import { isValue, Splitter, Unconvertible, type Difference, type Piece } from "./pieces.js";
import { argumentEdits, capturedAmong, staysTemplate, type CallStyle } from "./write-call.js";

/** Finds or imports the names of the macros that a conversion calls. */
class MacroNames {
  readonly #source: Source;
  /** The macros that need an import, with their local names. */
  readonly #added: Map<string, string> = new Map();
  /** Set if the file cannot import names singly. */
  readonly #namespace: string | undefined;
  #firstUse: number = Infinity;

  constructor(source: Source) {
    this.#source = source;
    const isNamed = source.bindings.some(({ module, imported }) => module === PACKAGE && imported);
    this.#namespace =
      !isNamed && importStyleOf(source) === "import-equals" ? this.#unused(PACKAGE) : undefined;
  }

  /** Returns the expression that refers to `macro` at `location`. */
  reference(macro: string, location: TS.Node): string {
    const { parsed, bindings, sites } = this.#source;
    for (const binding of bindings) {
      const reference =
        binding.module === PACKAGE && referenceThrough(binding, macro, location, parsed);
      if (reference) return reference;
    }
    const isImportFree = sites.some(({ binding }) => !binding);
    if (isImportFree && !parsed.resolve(macro, location)) return macro;
    this.#added.set(macro, this.#unused(macro));
    this.#firstUse = Math.min(this.#firstUse, location.getStart());
    return this.#namespace ? `${this.#namespace}.${macro}` : this.#unused(macro);
  }

  importEdits(): TextEdit[] {
    return this.#added.size > 0
      ? importMacros(this.#source, [...this.#added], this.#firstUse, this.#namespace)
      : [];
  }

  #unused(wanted: string): string {
    return freeName(wanted, (name) => this.#source.nameIndex.names.has(name));
  }
}

export interface ConverterOptions {
  typesOf?: TypesOf | undefined;
  /** Accepts no difference in the output. */
  exact?: boolean | undefined;
  /** Whether the project has a linter that would call a variable unused if only a format names it. */
  hasBlindLinter: () => boolean;
  /** Why other files of the project rule out a call. */
  obstacleTo?: (call: ConsoleCall, passesOneString: boolean) => string | undefined;
}

export interface Converted extends ConsoleCall {
  macro: string;
  differences: Set<Difference>;
  /** Whether its format names a value among other text, or lays one out. */
  gainsFormat: boolean;
  argumentEdits: TextEdit[];
}

export interface Left extends ConsoleCall {
  reason: string;
}

export class Converter {
  readonly calls: ConsoleCall[];
  readonly #source: Source;
  readonly #options: ConverterOptions;
  readonly #replaced: string[];
  readonly #opensGroup: boolean;
  readonly #values: KnownValues;
  readonly #style: CallStyle;

  constructor(source: Source, options: ConverterOptions) {
    this.calls = findConsoleCalls(source);
    this.#replaced = replacedIn(source.code);
    this.#opensGroup = opensGroup(source.code);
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

  /** Says why a call must stay, whatever its arguments print. */
  #obstacleTo(call: ConsoleCall): string | undefined {
    const { node, callee } = call;
    if (!MACRO_FOR.has(callee) || ts.isOptionalChain(node)) return "no macro does what it does";
    const replaced = routeOf(callee).find((each) => this.#replaced.includes(each));
    if (replaced) return `this file may replace ${replaced}`;
    if (isSentAsText(call, this.#source))
      return "its function may be sent as text, where a macro cannot run";
    const hasOneArgument = node.arguments.length === 1;
    if (callee.startsWith("console")) {
      if (this.#opensGroup) return "this file indents with console.group";
    } else if (!hasOneArgument) return "it has an encoding or a callback";
    else if (!ts.isExpressionStatement(node.parent)) return "its result may be used";
    return this.#options.obstacleTo?.(
      call,
      hasOneArgument && this.#values.is(node.arguments[0]!, "string"),
    );
  }

  #split(
    { node, callee }: ConsoleCall,
    usesSpecs: boolean,
  ): { macro: string; pieces: Piece[]; differences: Set<Difference> } {
    const isExact = this.#options.exact ?? false;
    const splitter = new Splitter(this.#values, { isExact, usesSpecs: usesSpecs && !isExact });
    const { differences } = splitter;
    const macro = MACRO_FOR.get(callee)!;
    if (callee.startsWith("console"))
      return { macro, pieces: splitter.consoleArguments(node.arguments), differences };
    const pieces = splitter.writeArgument(node.arguments[0]!);
    const last = pieces.at(-1);
    return !isValue(last) && last?.written === "\\n"
      ? { macro: `${macro}ln`, pieces: pieces.slice(0, -1), differences }
      : { macro, pieces, differences };
  }

  #converted(call: ConsoleCall): Converted {
    const { node } = call;
    const obstacle = this.#obstacleTo(call);
    if (obstacle) throw new Unconvertible(obstacle);
    const forFormat = this.#split(call, true);
    const captured = capturedAmong(forFormat.pieces, node, this.#source, this.#style);
    const isTemplate = staysTemplate(forFormat.pieces, captured);
    const { macro, pieces, differences } = isTemplate ? this.#split(call, false) : forFormat;
    const form = isTemplate ? "template" : captured;
    const edits = argumentEdits(node, pieces, form, this.#source, this.#style);
    const namesValue = !isTemplate && captured.size > 0 && pieces.length > 1;
    // `println!("")` is `println!()`.
    const isBare = pieces.length === 0 && macro.endsWith("ln") && !node.arguments.hasTrailingComma;
    return {
      ...call,
      macro,
      differences,
      gainsFormat: namesValue || pieces.some((each) => isValue(each) && each.spec !== ""),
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
