// Makes docs/api.md, by filling in each `{{directive}}` of template.md from the doc comments.
// TypeDoc does not serve here: it shows `println` as a constant of the type `Macro<MayFormat<void>>`,
// where a reader needs the calls that can be written.
import fs from "node:fs";
import { format } from "prettier";
import { GLOBALS } from "../globals.js";
import { describe, exportsOf, sourceFile } from "./exports.js";
import { body, brief, code, sentenceList } from "./markdown.js";

const TEMPLATE = fs.readFileSync(new URL("template.md", import.meta.url), "utf8");
const DIRECTIVE = /\{\{(\w+) ?([^:}]*):? ?([^}]*)\}\}/g;

const ENTRIES = {
  printbang: exportsOf("index.ts"),
  "printbang/core": exportsOf("runtime/core.ts"),
  "printbang/runtime": exportsOf("runtime/index.ts"),
  "printbang/transform": exportsOf("transform/index.ts"),
};
const main = ENTRIES.printbang;
const BASES = [main.get("Reader"), main.get("Writer")];

/** Describes a declaration that no entry exports by name. */
function declared(file, name) {
  return describe(name, sourceFile(file).getLocalOrThrow(name).getExportSymbol());
}

// The seven overloads of `ask!` exist to steer inference. These say what they come to.
main.get("ask").signatures = [
  "ask!<T = string>(prompt?: string, ...args: unknown[]): Promise<T>",
  "ask!<T = string>(prompt: string, ...args, options: AskOptions<T>): Promise<T>",
  "ask!<T = string>(prompt: string, ...args, options: { multiple: true }): Promise<T[]>",
  "ask!<T>(prompt: string, ...args, options: { schema: StandardSchema<T> }): Promise<T>",
];
main.get("tryAsk").signatures = [
  "tryAsk!<T = string>(prompt?: string, ...args, options?: AskOptions<T>): Promise<T | undefined>",
];
// Overloads are declared with the rarest first. That one, for a function that never returns, goes.
main.get("capture").signatures = main.get("capture").signatures.slice(1).reverse();
// The members of these types are listed under their only values.
for (const name of ["Stdin", "Stdout", "OutputStream"]) main.get(name).type = undefined;
// docs/diagnostics.md lists the codes.
ENTRIES["printbang/transform"].get("DiagnosticCode").signatures = [
  'type DiagnosticCode = "syntax-error" | …',
];
// A `try` form throws what its twin does, but for the case that its summary names.
for (const item of main.values()) if (/^try[A-Z]/.test(item.name)) item.throws = [];

const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
const label = ({ name, kind }) => code(kind === "macro" ? `${name}!` : name);

/** `Stdout` and `stdout` would have the same anchor, so the type's heading says that it is one. */
function heading(item) {
  const hasTwin = item.kind === "type" && main.has(item.name.toLowerCase());
  if (item.name === "printbang") return "The default export";
  return hasTwin ? `${label(item)} (type)` : label(item);
}

const link = (item) => `[${label(item)}](#${slug(heading(item))})`;

/** Returns the exports that an `{{exports}}` directive names. */
function named(entry, names) {
  return names.split(" ").map((name) => {
    const item = ENTRIES[entry].get(name);
    if (!item) throw new Error(`template.md names ${name}, which ${entry} does not export`);
    return item;
  });
}

function listedIn(text) {
  return [...text.matchAll(DIRECTIVE)]
    .filter(([, directive]) => directive === "exports")
    .flatMap(([, , entry, names]) => named(entry, names));
}

/** The exports that have a heading, by name. */
const listed = new Map(listedIn(TEMPLATE).map((item) => [item.name, item]));

/** Links the macros, types and classes that prose names, apart from the one that it is about. */
function linkNames(text, self) {
  return text.replace(/```[^]*?```|`(\w+!?)`/g, (written, name) => {
    const item = listed.get(name?.replace("!", ""));
    const isKnown = item && label(item) === written && (main.has(item.name) || /^[A-Z]/.test(name));
    return isKnown && item !== self ? link(item) : written;
  });
}

async function sections(items) {
  const section = async (item) =>
    `### ${heading(item)}\n\n${linkNames(await body(item, BASES), item)}`;
  return (await Promise.all(items.map(section))).join("\n\n");
}

const DIRECTIVES = {
  index() {
    const parts = TEMPLATE.split(/^## /m).slice(1);
    const titleLink = (part) => part.replace(/\n[^]*/, "").replace(/.+/, toLink);
    const toLink = (title) => `[${title}](#${slug(title)})`;
    const isTask = (part) => part.includes("{{exports printbang:");
    const tasks = parts
      .filter(isTask)
      .map((part) => `- **${titleLink(part)}:** ${listedIn(part).map(link).join(", ")}`);
    const others = parts.filter((part) => !isTask(part)).map(titleLink);
    return [...tasks, `- **Other entries:** ${others.join(", ")}`].join("\n");
  },

  exports: (entry, names) => sections(named(entry, names)),

  /** Links the exports that an earlier entry has too. */
  shared(entry) {
    const items = [...ENTRIES[entry].values()].filter(
      (item) => listed.has(item.name) && listed.get(item.name) !== item,
    );
    return `It exports these names from above: ${sentenceList(items.map(link))}.`;
  },

  /** Names the exports that only expanded code calls. */
  names(entry) {
    const isNew = (name) => !listed.has(name) && !ENTRIES["printbang/core"].has(name);
    return sentenceList([...ENTRIES[entry].keys()].filter(isNew).sort().map(code));
  },

  /** One line for each export that has no heading. */
  helpers(entry) {
    const items = [...ENTRIES[entry].values()].filter(({ name }) => !listed.has(name));
    const firstSentence = (item) => /^.*?\.(?= [A-Z`]|$)/.exec(brief(item))?.[0] ?? brief(item);
    items.sort((a, b) => a.name.localeCompare(b.name, "en"));
    return items
      .map((item) => `- ${label(item)}: ${firstSentence(item).replace(/^Returns the/, "The")}`)
      .join("\n");
  },

  globals: () => sentenceList(GLOBALS.map((name) => link(main.get(name)))),

  plugins: () =>
    sections([
      declared("integrations/bundlers/vite.ts", "printbang"),
      declared("integrations/bundlers/options.ts", "PluginOptions"),
    ]),

  jest: () =>
    sections([
      declared("integrations/jest/index.ts", "createTransformer"),
      declared("integrations/jest/options.ts", "JestOptions"),
    ]),

  eslint: () => body(declared("integrations/eslint/index.ts", "plugin"), []),
};

// `schema` is declared apart from the other options, since it decides the type of the result.
main.get("AskOptions").type = declared("runtime/stdio/ask/options.ts", "SchemaOptions").type;

/** The entries that the page describes as having a default export at most. */
const WITHOUT_NAMES = [
  ...["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "bun"].map(
    (name) => `integrations/bundlers/${name}.ts`,
  ),
  ...["eslint/index", "jest/index", "jest/preset"].map((file) => `integrations/${file}.ts`),
  "loader/register.ts",
  "runtime/testing.ts",
];

function checkNothingIsLeftOut() {
  for (const file of WITHOUT_NAMES) {
    const names = sourceFile(file)
      .getExportSymbols()
      .map((symbol) => symbol.getName());
    const missing = names.find((name) => name !== "default");
    if (missing) throw new Error(`Add ${missing} of src/${file} to scripts/api/template.md`);
  }
  for (const [entry, items] of Object.entries(ENTRIES)) {
    if (["helpers", "names"].some((each) => TEMPLATE.includes(`{{${each} ${entry}}}`))) continue;
    const missing = [...items.keys()].filter((name) => !listed.has(name));
    if (missing.length > 0) {
      throw new Error(`Add ${missing.join(", ")} of ${entry} to scripts/api/template.md`);
    }
  }
}

/** Returns the page. It throws if an export has no place, no doc comment or no example. */
export async function apiPage() {
  checkNothingIsLeftOut();
  const texts = await Promise.all(
    [...TEMPLATE.matchAll(DIRECTIVE)].map(([, name, ...args]) => DIRECTIVES[name](...args)),
  );
  const page = TEMPLATE.replace(DIRECTIVE, () => texts.shift());
  return format(page, { parser: "markdown", embeddedLanguageFormatting: "off" });
}
