// Writes dist/exports.json, from which `--standalone` learns where each export of the runtime is
// declared, and whether it is a value or a type.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const TYPES = "dist/types";
const ENTRIES = { index: "index", runtime: "runtime/index", core: "runtime/core" };

export function writeExportTable() {
  const fileOf = (entry) => `${TYPES}/${ENTRIES[entry]}.d.ts`;
  const program = ts.createProgram(Object.keys(ENTRIES).map(fileOf), {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const describe = (symbol) => {
    const { name } = symbol;
    const { flags, declarations } =
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isValue =
      Boolean(flags & ts.SymbolFlags.Value) &&
      !symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    const isType = Boolean(flags & ts.SymbolFlags.Type);
    if (isValue && isType && declarations.some((each) => each.typeParameters))
      throw new Error(
        `the standalone runtime cannot export ${symbol.name}, which is a generic class`,
      );
    const declared = path.relative(TYPES, declarations[0].getSourceFile().fileName);
    return [
      name,
      { module: declared.replaceAll(path.sep, "/").replace(/\.d\.ts$/, ""), isValue, isType },
    ];
  };
  const table = Object.keys(ENTRIES).map((entry) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
    return [entry, Object.fromEntries(checker.getExportsOfModule(module).map(describe))];
  });
  fs.writeFileSync("dist/exports.json", JSON.stringify(Object.fromEntries(table)));
}
