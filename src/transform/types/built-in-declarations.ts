// The declarations that the transform's own type checker is given, apart from the user's files.
//
// To TypeScript, `Int` is `number`, `Day` is `string` and a `Split` is its list, so what they say
// would vanish. Here each has an optional property that holds its arguments, and that survives
// `Pick`, an index or a generic alias. The user's own program never sees these declarations.
import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";
import { CORE, PACKAGE } from "../macros.js";

export const INT_MARKER = "~int";
export const DAY_MARKER = "~day";
export const SPLIT_MARKER = "~split";

/** Where our programs see these files. No such folder exists on disk. */
const BUILT_IN_FOLDER = "/printbang-in-memory";
export const LIB_FOLDER: string = `${BUILT_IN_FOLDER}/lib`;
export const PACKAGE_TYPES: string = `${BUILT_IN_FOLDER}/package.d.ts`;
export const NODE_TYPES: string = `${BUILT_IN_FOLDER}/node.d.ts`;
export const MINIMAL_LIB: string = `${BUILT_IN_FOLDER}/minimal.d.ts`;

const INT = `type Int<Min extends number = number, Max extends number = number> = number & { "${INT_MARKER}"?: [Min, Max] };`;
const DAY_TYPE = `string & { "${DAY_MARKER}"?: [] }`;
const DAY = `type Day = ${DAY_TYPE};`;
const SPLIT = `type Split<T, Separator extends string> = T & { "${SPLIT_MARKER}"?: [T, Separator] };`;

/** Our own `Int`, `Day` and `Split`, as they stand in a package that has copied our declarations. */
const COPIED_INT =
  /\btype Int<_Min extends number = number, _Max extends number = number> = number;/;
const COPIED_DAY = /(?<=\btype PrintbangDay = )string(?=;)/;
const COPIED_SPLIT = /\btype Split<T extends [^,]+, _Separator extends string> = T;/;

export function withMarkers(text: string): string {
  return text.replace(COPIED_INT, INT).replace(COPIED_DAY, DAY_TYPE).replace(COPIED_SPLIT, SPLIT);
}

/** A file may use `Int` and `Split` with no import, so they are global too. `Day` is not. */
const PACKAGE_TEXT = `${INT} ${SPLIT}
  interface URL { href: string }
  declare module "${CORE}" { ${INT} ${DAY} ${SPLIT} }
  declare module "${PACKAGE}" {
    ${INT} ${DAY} ${SPLIT}
    interface Choice<T> { value: T; label?: string; hint?: string; disabled?: boolean }
  }`;

const NODE_TEXT = `type GlobalUrl = URL;
  declare module "node:url" { type URL = GlobalUrl }`;

/**
 * The part of TypeScript's library that everyday types use. Parsing the real one would take longer
 * than all the rest of a transform. `unlisted` stands for the members that are left out, so that
 * no type which depends on them can be read by mistake.
 */
const MINIMAL_TEXT = `declare const unlisted: unique symbol;
  interface Object {} interface Function { [unlisted]: "Function" } interface IArguments {}
  interface CallableFunction extends Function {} interface NewableFunction extends Function {}
  interface String { [unlisted]: "String" } interface Number { [unlisted]: "Number" }
  interface Boolean { [unlisted]: "Boolean" } interface RegExp { [unlisted]: "RegExp" }
  interface Date { [unlisted]: "Date" } interface URL { [unlisted]: "URL" }
  interface ReadonlyArray<T> { readonly length: number; readonly [index: number]: T; [unlisted]: "Array" }
  interface Array<T> { length: number; [index: number]: T; [unlisted]: "Array" }
  type Partial<T> = { [Key in keyof T]?: T[Key] };
  type Required<T> = { [Key in keyof T]-?: T[Key] };
  type Readonly<T> = { readonly [Key in keyof T]: T[Key] };
  type Pick<T, Keys extends keyof T> = { [Key in Keys]: T[Key] };
  type Omit<T, Keys extends keyof any> = Pick<T, Exclude<keyof T, Keys>>;
  type Record<Keys extends keyof any, T> = { [Key in Keys]: T };
  type Exclude<T, U> = T extends U ? never : T;
  type Extract<T, U> = T extends U ? T : never;
  type NonNullable<T> = T & {};`;

/** The global types that mean the same in the minimal library as in the real one. */
export const MINIMAL_NAMES: ReadonlySet<string> = new Set([
  ...["Int", "Split", "Array", "ReadonlyArray", "Date", "URL", "Partial", "Required", "Readonly"],
  ...["Pick", "Omit", "Record", "Exclude", "Extract", "NonNullable"],
]);

const TEXTS: Record<string, string> = {
  [PACKAGE_TYPES]: PACKAGE_TEXT,
  [NODE_TYPES]: NODE_TEXT,
  [MINIMAL_LIB]: MINIMAL_TEXT,
};

/** ts-morph keeps TypeScript's `lib` files in memory, under this path. */
const MORPH_LIBS = "/node_modules/typescript/lib";

let libs: TsMorph.ts.ModuleResolutionHost | undefined;

/** Returns the text of a file in `LIB_FOLDER`. */
export function readLib(file: string): string | undefined {
  const { Project } = createRequire(import.meta.url)("ts-morph") as typeof TsMorph;
  libs ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const inMorph = MORPH_LIBS + file.slice(LIB_FOLDER.length);
  return libs.fileExists(inMorph) ? libs.readFile(inMorph) : undefined;
}

/** Whether the real library can be loaded. A bundle for a browser may lack it. */
export function hasLibs(): boolean {
  try {
    return readLib(`${LIB_FOLDER}/lib.es5.d.ts`) !== undefined;
  } catch {
    return false;
  }
}

export function isBuiltIn(file: string): boolean {
  return file.startsWith(`${BUILT_IN_FOLDER}/`);
}

export function readBuiltIn(file: string): string | undefined {
  return file.startsWith(`${LIB_FOLDER}/`) ? readLib(file) : TEXTS[file];
}
