// Indexes the identifiers of a file in one walk, so that later steps need not walk the tree.
import { ts, walk, type TS } from "../compiler.js";
import { CORE, PACKAGE, RUNTIME } from "../macros.js";

export interface NameIndex {
  /** Identifiers that use a name, as opposed to declaring one or naming a property. */
  uses: Map<string, TS.Identifier[]>;
  /** Every name that is used or declared anywhere in the file. */
  names: Set<string>;
  /** Strings that name this package or its runtime. */
  specifiers: TS.StringLiteralLike[];
}

const MODULES = [PACKAGE, RUNTIME, CORE];

/** A "label" is neither a use nor a declaration of a variable: a property name, for example. */
export function roleOf(node: TS.Identifier): "use" | "declaration" | "label" {
  const parent = node.parent as TS.Node & Partial<Record<string, TS.Node>>;
  if (ts.isExportSpecifier(parent)) {
    const isLocal = !parent.parent.parent.moduleSpecifier;
    return isLocal && (parent.propertyName ?? parent.name) === node ? "use" : "label";
  }
  if (parent["name"] === node) {
    if (ts.isShorthandPropertyAssignment(parent)) return "use";
    const isMember =
      ts.isPropertyAccessExpression(parent) ||
      ts.isClassElement(parent) ||
      ts.isTypeElement(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isJsxAttribute(parent);
    return isMember ? "label" : "declaration";
  }
  const isLabel =
    parent["propertyName"] === node ||
    parent["label"] === node ||
    parent["qualifier"] === node ||
    (ts.isQualifiedName(parent) && parent.right === node) ||
    // `<input>` is an HTML element.
    (parent["tagName"] === node && /^[a-z]/.test(node.text));
  return isLabel ? "label" : "use";
}

export function indexNames(file: TS.SourceFile): NameIndex {
  const found: NameIndex = { uses: new Map(), names: new Set(), specifiers: [] };
  const { isIdentifier, isStringLiteralLike } = ts;
  walk(file, (node) => {
    if (isStringLiteralLike(node) && MODULES.includes(node.text)) {
      found.specifiers.push(node);
    }
    if (!isIdentifier(node)) return;
    const role = roleOf(node);
    if (role !== "label") found.names.add(node.text);
    if (role !== "use") return;
    const uses = found.uses.get(node.text);
    if (uses) uses.push(node);
    else found.uses.set(node.text, [node]);
  });
  return found;
}
