// A JSON config that is edited in memory, keeping its comments and layout.
//
// jsonc-parser finds the places. Its own `modify` is not used, since that formats the lines around
// an edit again.
import { getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Node, ParseError } from "jsonc-parser";
import { UsageError } from "../output.js";

type JsonPath = (string | number)[];

const BYTE_ORDER_MARK = /^\ufeff/;
const DEFAULT_INDENT = "  ";

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Returns the items of a setting that may be absent, one value or an array. */
export function listOf(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}

/** Returns a value as JSON on one line, spaced as Prettier spaces it. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, each]) => `${inline(key)}: ${inline(each)}`);
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

export class JsonFile {
  readonly name: string;
  text: string;
  /** What each edit did, for the report. */
  readonly changes: string[] = [];
  /** npm takes no comment in package.json, and gives each item of an array a line. */
  readonly #isManifest: boolean;
  #root: Node;

  /** @throws UsageError if `text` is not a JSON object. */
  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
    this.#isManifest = name === "package.json";
    this.#root = this.#parse();
  }

  get(...path: JsonPath): unknown {
    const node = this.#find(path);
    return node && getNodeValue(node);
  }

  /** Returns an error that points at the value at `path`, or else at the file's start. */
  errorAt(path: JsonPath, problem: string): UsageError {
    return this.#error((this.#find(path) ?? this.#root).offset, problem);
  }

  /** Adds a property, with the objects that lead to it. Does nothing if it has a value. */
  add(path: string[], value: unknown): void {
    if (this.#find(path)) return;
    this.#addProperty(path, value);
    this.changes.push(`set ${path.join(".")} to ${inline(value)}`);
  }

  /** Adds an item to an array, unless it is there. A lone string counts as an array of one. */
  append(path: string[], item: unknown): void {
    const node = this.#find(path);
    if (listOf(this.get(...path)).some((each) => inline(each) === inline(item))) return;
    if (!node) this.#addProperty(path, [item]);
    else if (node.type === "array") this.#insert(node, "", item);
    else if (node.type === "string") this.#surround(node, "[", `, ${inline(item)}]`);
    else throw this.errorAt(path, `${path.join(".")} must be an array`);
    this.changes.push(`added ${inline(item)} to ${path.join(".")}`);
  }

  /** Replaces the string at `path`. */
  replace(path: string[], value: string): void {
    const node = this.#find(path)!;
    this.#splice(node.offset, endOf(node), inline(value));
    this.changes.push(`changed ${path.join(".")} to ${inline(value)}`);
  }

  /** Puts text on both sides of the value at `path`. */
  wrap(path: string[], before: string, after: string): void {
    this.#surround(this.#find(path)!, before, after);
    this.changes.push(`changed ${path.join(".")} to ${inline(this.get(...path))}`);
  }

  #parse(): Node {
    const errors: ParseError[] = [];
    // A space in place of the mark keeps every offset.
    const root = parseTree(this.text.replace(BYTE_ORDER_MARK, " "), errors, {
      allowTrailingComma: !this.#isManifest,
      disallowComments: this.#isManifest,
      allowEmptyContent: !this.#isManifest,
    });
    if (errors[0]) {
      const words = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
      throw this.#error(errors[0].offset, `invalid JSON: ${words.toLowerCase()}`);
    }
    if (root?.type === "object") return root;
    if (root) throw this.#error(root.offset, "the config must be an object");
    // tsc takes a file with no value for `{}`.
    this.text += `${/[^\n\ufeff]$/.test(this.text) ? this.#lineEnd : ""}{}${this.#lineEnd}`;
    return this.#parse();
  }

  #error(offset: number, problem: string): UsageError {
    const lines = this.text.slice(0, offset).replace(BYTE_ORDER_MARK, "").split("\n");
    return new UsageError(`${this.name}:${lines.length}:${lines.at(-1)!.length + 1}: ${problem}`);
  }

  /** Of two properties with one name, finds the last, which is the one that counts. */
  #find(path: JsonPath): Node | undefined {
    return path.reduce<Node | undefined>((node, key) => {
      if (typeof key === "number") return node?.type === "array" ? node.children![key] : undefined;
      if (node?.type !== "object") return undefined;
      return node.children!.findLast((each) => each.children![0]!.value === key)?.children![1];
    }, this.#root);
  }

  #addProperty(path: string[], value: unknown): void {
    const above = path.slice(0, -1);
    const key = path.at(-1)!;
    const parent = this.#find(above);
    if (!parent) this.#addProperty(above, { [key]: value });
    else if (parent.type === "object") this.#insert(parent, `${inline(key)}: `, value);
    else throw this.errorAt(above, `${above.join(".")} must be an object`);
  }

  /** Adds a last member to an object or an array, laid out like the others. */
  #insert(parent: Node, label: string, value: unknown): void {
    const last = parent.children!.at(-1);
    const close = endOf(parent) - 1;
    // The end of the last member, or of the comma and the comments that follow it.
    const end = this.text.slice(0, close).trimEnd().length;
    const closesOnOwnLine = this.text.slice(end, close).includes("\n");
    if (last && !closesOnOwnLine) {
      this.#splice(endOf(last), endOf(last), `, ${label}${inline(value)}`);
      return;
    }
    const outer = this.#indentAt(parent.offset);
    const isBelowBracket = last && this.text.slice(parent.offset, last.offset).includes("\n");
    const indent = isBelowBracket ? this.#indentAt(last.offset) : outer + this.#indentUnit;
    const line = this.#lineEnd + indent + label + this.#render(value, indent);
    if (last) {
      const gap = this.text.slice(endOf(last), end);
      const hasComma = gap.replace(/\/\/.*|\/\*[^]*?\*\//g, "").includes(",");
      this.#splice(endOf(last), end, hasComma ? `${gap}${line},` : `,${gap}${line}`);
    } else if (closesOnOwnLine) this.#splice(end, end, line);
    else if (parent.type === "array") this.#splice(end, end, inline(value));
    else this.#splice(end, close, line + this.#lineEnd + outer);
  }

  #render(value: unknown, indent: string): string {
    if (this.#isManifest)
      return JSON.stringify(value, null, this.#indentUnit).replaceAll("\n", this.#lineEnd + indent);
    if (!isObject(value)) return inline(value);
    const inner = indent + this.#indentUnit;
    const members = Object.entries(value).map(
      ([key, each]) => `${this.#lineEnd}${inner}${inline(key)}: ${this.#render(each, inner)}`,
    );
    return `{${members.join(",")}${this.#lineEnd}${indent}}`;
  }

  get #lineEnd(): string {
    return /\r?\n/.exec(this.text)?.[0] ?? "\n";
  }

  get #indentUnit(): string {
    const first = this.#root.children![0];
    return (first && this.#indentAt(first.offset)) || DEFAULT_INDENT;
  }

  #indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", offset) + 1))![0];
  }

  #surround(node: Node, before: string, after: string): void {
    const old = this.text.slice(node.offset, endOf(node));
    this.#splice(node.offset, endOf(node), before + old + after);
  }

  #splice(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.#root = this.#parse();
  }
}
