// The way from a macro's type argument to a `ReadType`. TypeScript's checker works the type out, in
// a program that is built once for the file, and only if a macro has a type argument.
//
// 1. needed-imports.ts finds the files that the types come from.
// 2. type-program.ts builds a program of those, with the declarations of built-in-declarations.ts.
// 3. describe.ts turns the checker's type into a `ReadType`, in the order that order/ finds.
import type { TS } from "../compiler.js";
import type { Problem, Report } from "../diagnostic.js";
import { Describer } from "./describe.js";
import type { Reads } from "./files.js";
import { ImportCycles } from "./import-cycles.js";
import type { Property, ReadType, RowType } from "./read-type.js";
import { sameNodeIn, TypeProgram, type ProgramInput } from "./type-program.js";
import { UnreadableType } from "./unreadable.js";

/** What a macro may ask about its type argument. Each throws an `UnreadableType`. */
export interface TypeArgument {
  describe(): ReadType;
  /** The properties, if it is a plain object type. */
  properties(): Property[] | undefined;
  /** The type as a row of CSV. */
  row(hasNoHeader: boolean): RowType;
}

/** The type arguments of one file's input macros. */
export class TypeArguments {
  private readonly file: TS.SourceFile;
  private readonly nodes: TS.TypeNode[];
  private readonly input: ProgramInput;
  private program: TypeProgram | undefined;
  private cycles: ImportCycles | undefined;

  constructor(file: TS.SourceFile, nodes: TS.TypeNode[], input: ProgramInput) {
    this.file = file;
    this.nodes = nodes;
    this.input = input;
  }

  /** The other files that the answers so far depend on. */
  get reads(): Reads {
    return this.program?.reader.reads ?? new Map();
  }

  /**
   * Calls `use` with one of the type arguments. If that fails for want of a declaration, it is
   * called again with more of them loaded. Only the problems of the last call are reported.
   */
  with<Result>(
    node: TS.TypeNode,
    report: Report,
    use: (type: TypeArgument, report: Report) => Result,
  ): Result {
    const program = (this.program ??= new TypeProgram(this.file, this.nodes, this.input));
    const cycles = (this.cycles ??= new ImportCycles(program));
    for (;;) {
      const problems: Problem[] = [];
      const collect: Report = (problem) => problems.push(problem);
      const describer = new Describer(program, sameNodeIn(program.root, node), collect);
      const checked = (type: ReadType): ReadType => {
        cycles.check(type, node, collect);
        return type;
      };
      try {
        return use(
          {
            describe: () => checked(describer.describeArgument()),
            properties: () =>
              describer
                .propertiesOfArgument()
                ?.map((each) => ({ ...each, describe: () => checked(each.describe()) })),
            row: (hasNoHeader) => {
              const row = describer.argumentAsRow(hasNoHeader);
              for (const cell of row.cells) checked(cell.type);
              return row;
            },
          },
          collect,
        );
      } catch (error) {
        if (!(error instanceof UnreadableType && error.isInconclusive && program.extend()))
          throw error;
        problems.length = 0;
      } finally {
        problems.forEach(report);
      }
    }
  }
}
