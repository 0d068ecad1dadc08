// Formats expansions with Prettier, in the project's style, and leaves the user's own code as it
// is.
import path from "node:path";
import type { Options } from "prettier";
import { findUp } from "../project/config-files.js";
import type { Source } from "../transform/analyze/source.js";
import {
  ARGUMENT_SLOT,
  indentUnitOf,
  type Expansion,
  type Plan,
} from "../transform/expand/layout.js";
import { freeName } from "../transform/expand/names.js";
import { manifestIfValid } from "../project/dev-dependency.js";
import { UsageError } from "./output.js";

/**
 * The options taken from the project's config. Plugins are left out: one that sorts or prunes
 * imports would misread a fragment.
 */
const STYLE_OPTIONS = [
  "printWidth",
  "tabWidth",
  "useTabs",
  "semi",
  "singleQuote",
  "trailingComma",
  "bracketSpacing",
  "arrowParens",
] as const;

/** How many fragments to format at once. Prettier slows down on very large documents. */
const BATCH_SIZE = 200;
/** Prettier's own default. */
const DEFAULT_PRINT_WIDTH = 80;
/** The columns that an expansion gets however deeply it is indented. */
const MIN_PRINT_WIDTH = 20;

type PrettierStyle = Options & { printWidth: number; tabWidth: number };

async function styleFor(file: string, code: string): Promise<PrettierStyle> {
  const { resolveConfig } = await import("prettier");
  const config = await resolveConfig(file, { editorconfig: true, useCache: false }).catch(
    (error: Error) => {
      throw new UsageError(`cannot read the Prettier config for ${file}: ${error.message}`);
    },
  );
  const unit = config ? "  " : indentUnitOf(code);
  const chosen = STYLE_OPTIONS.filter((key) => config?.[key] !== undefined);
  return {
    printWidth: DEFAULT_PRINT_WIDTH,
    ...(unit === "\t" ? { useTabs: true, tabWidth: 2 } : { tabWidth: unit.length }),
    ...Object.fromEntries(chosen.map((key) => [key, config![key]])),
  };
}

/** Formats fragments together, since each call to Prettier has a fixed cost. */
async function formatAll(
  fragments: string[],
  marker: string,
  style: PrettierStyle,
): Promise<string[]> {
  const { format } = await import("prettier");
  const formatted: string[] = [];
  for (let start = 0; start < fragments.length; start += BATCH_SIZE) {
    const document = fragments.slice(start, start + BATCH_SIZE).join(`;\n${marker}();\n`);
    const result = await format(document, {
      ...style,
      parser: "babel-ts",
      filepath: "fragment.tsx",
    });
    formatted.push(...result.trimEnd().split(new RegExp(`\\n${marker}\\(\\);?\\n`)));
  }
  return formatted;
}

/**
 * Returns the plan with its templates formatted. While Prettier runs, each slot for the user's code
 * is filled with an identifier of about the same width, so that lines break in the right places.
 */
export async function formatPlan(
  plan: Plan,
  source: Source,
  file: string,
  defaults: Options,
): Promise<Plan> {
  const style = { ...defaults, ...(await styleFor(file, source.code)) };
  const marker = freeName("_H", (name) =>
    plan.expansions.some(({ template }) => template.includes(name)),
  );
  const byWidth = new Map<number, Map<string, Expansion[]>>();
  const expansions = plan.expansions.map((expansion) => ({ ...expansion }));
  for (const expansion of expansions.filter(({ trivia }) => !trivia)) {
    const slots = expansion.slots.values();
    const fragment = expansion.template.replaceAll(ARGUMENT_SLOT, () => {
      const { start, end } = slots.next().value!;
      return marker.padEnd(Math.min(end - start, style.printWidth / 2), "_");
    });
    const margin = source.lines
      .indentationAt(expansion.start)
      .replaceAll("\t", " ".repeat(style.tabWidth));
    const width = Math.max(MIN_PRINT_WIDTH, style.printWidth - margin.length);
    const group = byWidth.get(width) ?? new Map<string, Expansion[]>();
    byWidth.set(width, group);
    if (!group.get(fragment)?.push(expansion)) group.set(fragment, [expansion]);
  }
  for (const [printWidth, group] of byWidth) {
    const formatted = await formatAll([...group.keys()], marker, { ...style, printWidth });
    for (const [index, users] of [...group.values()].entries()) {
      const text = formatted[index]!.replace(new RegExp(`${marker}_*`, "g"), ARGUMENT_SLOT);
      for (const user of users)
        user.template = user.form === "expression" ? text.replace(/^;|;$/g, "") : text;
    }
  }
  return { ...plan, expansions };
}

function dependsOnPrettier(file: string): boolean {
  const found = findUp(path.resolve(file, ".."), "package.json");
  const manifest = found ? manifestIfValid(found) : undefined;
  return "prettier" in { ...manifest?.dependencies, ...manifest?.devDependencies };
}

/** Returns `edited`, formatted if the project uses Prettier and `original` was formatted. */
export async function formatLike(original: string, edited: string, file: string): Promise<string> {
  const { resolveConfig, resolveConfigFile, format } = await import("prettier");
  try {
    if (!dependsOnPrettier(file) && !(await resolveConfigFile(file))) return edited;
    const options = {
      ...(await resolveConfig(file, { editorconfig: true })),
      plugins: [],
      filepath: file,
    };
    const formatted = await format(edited, options);
    // Most files need no change, which saves formatting the original.
    return formatted === edited || (await format(original, options)) === original
      ? formatted
      : edited;
  } catch {
    // The config does not load, or the file is JavaScript, in which Prettier does not parse a `!`.
    return edited;
  }
}
