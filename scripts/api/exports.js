// Reads the signatures and doc comments of an entry's exports from the source.
import { fileURLToPath } from "node:url";
import { Node, Project, ts } from "ts-morph";

const fromRoot = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

const project = new Project({
  tsConfigFilePath: fromRoot("tsconfig.json"),
  skipAddingFilesFromTsConfig: true,
});
// Added at once, since each later file would make the checker start again.
project.addSourceFilesAtPaths(
  ["index.ts", "loader/register.ts", "{runtime,transform,integrations}/**/*.ts"].map((glob) =>
    fromRoot(`src/${glob}`),
  ),
);
const checker = project.getTypeChecker().compilerObject;

export const sourceFile = (file) => project.getSourceFileOrThrow(fromRoot(`src/${file}`));

/** Types that no entry exports, and how the page spells each. */
const PLAIN_SPELLINGS = [
  [/\bWritten<(\w+)>/g, "$1"],
  [/\bAbortable\b/g, "AbortSignal"],
  [/\bSchema</g, "StandardSchema<"],
  [/\bPatterns\b/g, "string | RegExp | (string | RegExp)[]"],
  [/\bLanguage\b/g, '"ts" | "tsx" | "js"'],
  [/\bModuleFormat\b/g, '"commonjs" | "module"'],
  [/\bPrintbangDay\b/g, "string"],
  [/\b(Rollup|Setup|Webpack)Plugin\b/g, "Plugin"],
  [/\b_(?=[A-Z])/g, ""],
  [/\bOutcomeOptions\b/g, "CaptureOptions & { reject: false }"],
  [/<ArrayBufferLike>/g, ""],
  [/\{ readonly href: string; \}/g, "URL"],
  [/; \}/g, " }"],
  // The other value of each selects an overload, and so is declared in a type of its own.
  [/^(multiple|reject)\?: \w+$/, "$1?: boolean"],
  [/^schema:/, "schema?:"],
];

function plain(text) {
  return PLAIN_SPELLINGS.reduce((result, spelling) => result.replace(...spelling), text);
}

const { NoTruncation, UseAliasDefinedOutsideCurrentScope, InTypeAlias } = ts.TypeFormatFlags;
const FLAGS = NoTruncation | UseAliasDefinedOutsideCurrentScope;

function callText(name, signature) {
  const text = checker.signatureToString(signature.compilerSignature, undefined, FLAGS);
  // An optional parameter needs no `| undefined`.
  return name + plain(text.replace(/(\?: [^:]*?) \| undefined(?=[,;)])/g, "$1"));
}

/** Returns the summary, the `@throws` texts and the first example of a symbol or a signature. */
function docsOf(documented) {
  const tags = documented.getJsDocTags(checker);
  const texts = (tag) =>
    tags.filter(({ name }) => name === tag).map(({ text }) => ts.displayPartsToString(text));
  return {
    summary: ts.displayPartsToString(documented.getDocumentationComment(checker)),
    throws: texts("throws"),
    example: texts("example")[0],
    isHidden: tags.some(({ name }) => name === "internal" || name === "deprecated"),
  };
}

function memberOf(symbol) {
  const [node] = symbol.getDeclarations();
  const name = node.getNameNode().getText();
  const optional = symbol.isOptional() ? "?" : "";
  const type = (node.getTypeNode?.()?.getText() ?? "").replace(/ \| undefined$/, "");
  const modifier = node.hasModifier?.("readonly") ? "readonly " : "";
  const signature = node.getSignature
    ? callText(name, node.getSignature())
    : plain(`${modifier}${name}${optional}: ${type.replace(/^\((\(.*)\)$/, "$1")}`);
  const owner = node.getParent().getSymbol().getName();
  const isInherited = node.getJsDocs().length === 0;
  return { name, signature, owner, isInherited, ...docsOf(symbol.compilerSymbol) };
}

/** Returns the public members that the project declares for a type. */
export function membersOf(type) {
  const isPublic = (node) =>
    !node.getSourceFile().isDeclarationFile() && !node.hasModifier?.("private");
  return type
    .getProperties()
    .filter((symbol) => symbol.getDeclarations().every(isPublic))
    .map(memberOf)
    .filter(({ isHidden }) => !isHidden);
}

function typeParametersOf(node) {
  const parameters = node.getTypeParameters().map((each) => each.getText());
  return parameters.length > 0 ? `<${parameters.join(", ")}>` : "";
}

function aliasText(name, node) {
  // `(typeof LIST)[number]` says nothing, so its members are written out.
  const type = Node.isIndexedAccessTypeNode(node.getTypeNode())
    ? checker.typeToString(node.getType().compilerType, undefined, FLAGS | InTypeAlias)
    : node.getTypeNode().getText();
  return plain(`type ${name}${typeParametersOf(node)} = ${type}`);
}

function shapeOf(name, node, symbol) {
  if (Node.isTypeAliasDeclaration(node)) {
    return { kind: "type", signatures: [aliasText(name, node)] };
  }
  if (Node.isInterfaceDeclaration(node)) {
    const signatures = [`interface ${name}${typeParametersOf(node)}`];
    return { kind: "type", signatures, type: node.getType() };
  }
  const type = symbol.getTypeAtLocation(node);
  const [construct] = type.getConstructSignatures();
  if (construct) {
    const signatures = [callText(`new ${name}`, construct)];
    return { kind: "class", signatures, type: construct.getReturnType() };
  }
  const written = node.getTypeNode?.()?.getText();
  const kind = written?.startsWith("Macro<") ? "macro" : "function";
  const calls = type.getNonNullableType().getCallSignatures();
  if (calls.length > 0) {
    const signatures = calls.map((call) => callText(kind === "macro" ? `${name}!` : name, call));
    return { kind, signatures, call: calls[0] };
  }
  const signatures = [`const ${name}: ${written.replace(/^\w+\./, "")}`];
  return { kind: "constant", signatures, type };
}

/** Describes a declaration under the name that a user knows it by. */
export function describe(name, symbol) {
  const node = symbol.getValueDeclaration() ?? symbol.getDeclarations()[0];
  const { call, ...shape } = shapeOf(name, node, symbol);
  const docs = docsOf(symbol.compilerSymbol);
  // A constant that only passes a function on has that function's comment.
  return { name, ...shape, ...(docs.summary || !call ? docs : docsOf(call.compilerSignature)) };
}

/** Describes each export of a file in src, by name. */
export function exportsOf(file) {
  return new Map(
    sourceFile(file)
      .getExportSymbols()
      .map((symbol) => [symbol.getName(), symbol.getAliasedSymbol() ?? symbol])
      .map(([name, symbol]) => [name, describe(name, symbol)]),
  );
}
