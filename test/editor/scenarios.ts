// What every front end must answer about names in formats. `‸` marks the cursor.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";

const PRINTLN = 'import { println } from "printbang";';
const SCAN = 'import { scan } from "printbang";';
const ASK = 'import { ask } from "printbang";';
const ROW = 'import type { Row } from "./row.js";';

/** The project's files beside main.ts. None of them is open. */
export const PROJECT = {
  "other.ts": "export const shared = 1, idle = 2, width = 3;",
  "row.ts": "export interface Row { total: number }",
  "report.ts": `\ufeff${ROW} export const f = (row: Row) => print!("{row.total}");`,
};

type FrontEndName = "tsserver" | "tsserver without aliases" | "server alone" | "proxy" | "VS Code";

interface Scenario {
  /** A key of `QUESTIONS`. */
  asks: keyof typeof QUESTIONS;
  /** The text of main.ts. */
  main: string;
  /** A file and an offset, if the cursor is not in main.ts. */
  from?: [file: keyof typeof PROJECT, offset: number];
  gives: unknown;
  /** The front ends that lack this. */
  except?: FrontEndName[];
}

/** Before and after a rename to `z`. */
const RENAMES = [
  ['let ‸a = { a: 1 }; print!("{a.a}");', 'let z = { a: 1 }; print!("{z.a}");'],
  [
    'for (const r of [{ a: { a: 1 } }]) print!("{r.a.‸a:>4} {}", r.a.a);',
    'for (const r of [{ a: { z: 1 } }]) print!("{r.a.z:>4} {}", r.a.z);',
  ],
  [
    'class A { ‸a = 1; f() { print!("{this.a}"); } }',
    'class A { z = 1; f() { print!("{this.z}"); } }',
  ],
  [
    'let ‸a = 1; print!("{a} {0:a$.a$} {{a}} a", a);',
    'let z = 1; print!("{z} {0:z$.z$} {{a}} a", z);',
  ],
  ['(a: number) => print!("{:‸a$}", 1);', '(z: number) => print!("{:z$}", 1);'],
  [
    'let ‸a; print!("{a}"); { let a; print!("{a}"); }',
    'let z; print!("{z}"); { let a; print!("{a}"); }',
  ],
  ['let a; print!("{‸a}", { a: a });', 'let a; print!("{z}", { z: a });'],
  ['let a; print!("{a}", { ‸a: a });', 'let a; print!("{z}", { z: a });'],
  [
    'let ‸a; print!("{a}", { a: a }); print!("{a}");',
    'let z; print!("{a}", { a: z }); print!("{z}");',
  ],
  ['let ‸a; print!("{a}", { a });', 'let z; print!("{z}", { z });'],
  ['let a; print!("{‸a}", { a });', 'let z; print!("{z}", { z });'],
  ['let ‸a; print!("{a} {:?}", { a: 1 });', 'let z; print!("{z} {:?}", { a: 1 });'],
  ['let ‸a; print!("\\u{1F40E}\\n\\x7b\\x61} {a}");', 'let z; print!("\\u{1F40E}\\n\\x7bz} {z}");'],
  ["let a; print!(`${a}\r\n{‸a}`); print!`{a}`;", "let z; print!(`${z}\r\n{z}`); print!`{a}`;"],
  ['let ‸a; print!("{a} " + String.raw`\\d{a}`);', 'let z; print!("{z} " + String.raw`\\d{z}`);'],
  ['let ‸a; print!("{a}"); if (', 'let z; print!("{z}"); if ('],
  [
    `${ASK} let ‸retries; ask!("{retries}", { retries: 1 });`,
    `${ASK} let z; ask!("{z}", { retries: 1 });`,
  ],
  [`${SCAN} scan!<{ a: string }>("{‸a:*};").a;`, `${SCAN} scan!<{ z: string }>("{z:*};").z;`],
  [
    `${SCAN} let a; scan!<{ a: string }>("{‸a}").a;`,
    `${SCAN} let a; scan!<{ z: string }>("{z}").z;`,
  ],
  [
    `${SCAN} let ‸a; scan!<{ a: string }>("{a}"); print!("{a}");`,
    `${SCAN} let z; scan!<{ a: string }>("{a}"); print!("{z}");`,
  ],
];

/** The same, where TypeScript keeps the old name beside the new one. */
const RENAMES_WITH_ALIASES = [
  [
    'let ‸a = 1; const r = { a }; print!("{a} {r.a}");',
    'let z = 1; const r = { a: z }; print!("{z} {r.a}");',
  ],
  [
    'import { shared } from "./other.js"; print!("{sh‸ared}");',
    'import { shared as z } from "./other.js"; print!("{z}");',
  ],
  [
    'import { a } from "./absent.js"; print!("{‸a}");',
    'import { a as z } from "./absent.js"; print!("{z}");',
  ],
];

const SHORTHAND = 'let a = 1; const r = { a }; print!("{r.‸a} {a}");';
const SHARED = 'import { shared } from "./other.js"; print!("{sh‸ared}");';
const IN_PATH = `${ROW} (r: Row) => print!("{r.‸total} {}", r.total);`;
const IN_CODE = `${ROW} (r: Row) => print!("{r.total} {}", r.‸total);`;
const MEMBER = 'const used = { a: [1] }; print!("{used:>8} {used.‸a}"); used.a;';
const COUNTER = 'let ‸a; print!("{a}"); a++;';
const IMPORTS = `${PRINTLN}\nimport { idle, shared, width } from "./other.js";\nprintln!(\`{shared:width$} \${1}\`);\n`;
const ALONE: FrontEndName[] = ["server alone"];

const SCENARIOS: Scenario[] = [
  ...RENAMES.map(([main, after]) => ({ asks: "rename", main, gives: { "main.ts": after } })),
  ...RENAMES_WITH_ALIASES.map(([main, after]) => ({
    asks: "rename",
    main,
    gives: { "main.ts": after },
    except: ["tsserver without aliases"],
  })),
  {
    asks: "rename",
    main: SHORTHAND,
    gives: { "main.ts": 'let z = 1; const r = { z }; print!("{r.z} {z}");' },
    except: ["proxy", "VS Code"],
  },
  {
    asks: "rename",
    main: SHORTHAND,
    gives: expect.stringContaining("write `{ name: name }`"),
    except: ["tsserver", "tsserver without aliases", "server alone"],
  },
  {
    asks: "rename",
    main: 'const o = { ‸a: 1 }, { a } = o; print!("{a}");',
    gives: { "main.ts": 'const o = { z: 1 }, { z: a } = o; print!("{a}");' },
    except: ["tsserver without aliases", "server alone"],
  },
  {
    asks: "rename",
    main: SHARED,
    from: ["other.ts", 13],
    gives: {
      "main.ts": 'import { z } from "./other.js"; print!("{z}");',
      "other.ts": PROJECT["other.ts"].replace("shared", "z"),
    },
    except: ALONE,
  },
  ...[IN_PATH, IN_CODE].map((main) => ({
    asks: "rename",
    main,
    gives: {
      "main.ts": `${ROW} (r: Row) => print!("{r.z} {}", r.z);`,
      "row.ts": "export interface Row { z: number }",
      "report.ts": `${ROW} export const f = (row: Row) => print!("{row.z}");`,
    },
    except: ALONE,
  })),
  { asks: "the name to rename", main: 'let a; print!("🐎{‸a:>3}");', gives: [18, 19] },
  { asks: "the name to rename", main: SHARED, gives: [46, 52] },
  { asks: "the name to rename", main: COUNTER, gives: [4, 5] },
  { asks: "references", main: COUNTER, gives: ["main.ts:4", "main.ts:16", "main.ts:22"] },
  ...[undefined, ["other.ts", 13]].map((from) => ({
    asks: "references",
    main: SHARED,
    from,
    gives: ["main.ts:9", "main.ts:46", "other.ts:13"],
    except: ALONE,
  })),
  // Neither tsserver nor VS Code's command can leave the declaration out.
  {
    asks: "uses",
    main: COUNTER,
    gives: ["main.ts:16", "main.ts:22"],
    except: ["tsserver", "tsserver without aliases", "VS Code"],
  },
  {
    asks: "uses",
    main: IN_PATH,
    gives: ["main.ts:60", "main.ts:74", "report.ts:81"],
    except: ["tsserver", "tsserver without aliases", "VS Code", "server alone"],
  },
  { asks: "definition", main: 'let a; print!("{‸a}");', gives: ["main.ts:4"] },
  { asks: "definition", main: 'print!("{‸a}", { a: 1 });', gives: ["main.ts:16"] },
  { asks: "definition", main: MEMBER, gives: ["main.ts:15"] },
  { asks: "definition", main: IN_PATH, gives: ["row.ts:23"] },
  { asks: "definition", main: SHARED, gives: ["other.ts:13"], except: ALONE },
  { asks: "highlights", main: MEMBER, gives: ["main.ts:15", "main.ts:49", "main.ts:60"] },
  {
    asks: "highlights",
    main: '(‸r: { a: 1 }) => print!("{r.a} {r} {}", r);',
    gives: ["main.ts:1", "main.ts:26", "main.ts:32", "main.ts:40"],
  },
  ...[IN_PATH, IN_CODE].map((main) => ({
    asks: "highlights",
    main,
    gives: ["main.ts:60", "main.ts:74"],
    except: ALONE,
  })),
  // In VS Code, our server shows its own hover.
  {
    asks: "hover",
    main: IN_PATH,
    gives: expect.stringContaining("(property) Row.total: number"),
    except: ["server alone", "VS Code"],
  },
  ...[
    [
      `${PRINTLN} const shown = 1; const idle = 2; export const f = (arg: number) => println!("{shown}{arg}");`,
      ["'idle' is declared but its value is never read."],
    ],
    [IMPORTS.replace("${1}", "${width}"), ["'idle' is declared but its value is never read."]],
    [
      `${PRINTLN} export class A { #a = 1; private b = 2; f() { println!("{this.#a} {this.b}"); } }`,
      [],
    ],
  ].map(([main, gives]) => ({ asks: "diagnostics", main, gives, except: ALONE })),
  {
    asks: "organized imports",
    main: IMPORTS,
    gives: { "main.ts": IMPORTS.replace("idle, ", "") },
    except: ALONE,
  },
];

/** A front end, in the terms of the Language Server Protocol. */
export interface FrontEnd {
  /** The project's folder. */
  cwd: string;
  /** Gives main.ts this unsaved text. */
  edit(text: string): Promise<unknown>;
  /** `method` comes without its "textDocument/". */
  ask(method: string, params: object): Promise<unknown>;
}

/** Puts a scenario's question to a front end, and reads the answer as files and offsets. */
function asker({ cwd, ask }: FrontEnd, { main, from }: Scenario) {
  const texts = { ...PROJECT, "main.ts": main.replace("‸", "") };
  const documentAt = (uri) =>
    TextDocument.create(uri, "", 1, texts[path.basename(uri)].replace("\ufeff", ""));
  const [file, offset] = from ?? ["main.ts", Math.max(main.indexOf("‸"), 0)];
  const uri = pathToFileURL(path.join(cwd, file)).href;
  const position = documentAt(uri).positionAt(offset);
  return {
    ask: (method, params = {}) => ask(method, { textDocument: { uri }, position, ...params }),
    range: { start: position, end: position },
    offsets: ({ start, end }) => [start, end].map((each) => documentAt(uri).offsetAt(each)),
    places: (found) =>
      found
        .map(
          ({ uri: at = uri, range }) =>
            `${path.basename(at)}:${documentAt(at).offsetAt(range.start)}`,
        )
        .sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    edited: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([at, edits]) => [
          path.basename(at),
          TextDocument.applyEdits(documentAt(at), edits),
        ]),
      ),
  };
}

const QUESTIONS = {
  rename: ({ ask, edited }) =>
    ask("rename", { newName: "z" }).then(edited, ({ message }) => message),
  "the name to rename": ({ ask, offsets }) =>
    ask("prepareRename").then((found) => offsets(found.range ?? found)),
  references: ({ ask, places }) =>
    ask("references", { context: { includeDeclaration: true } }).then(places),
  uses: ({ ask, places }) =>
    ask("references", { context: { includeDeclaration: false } }).then(places),
  definition: ({ ask, places }) => ask("definition").then(places),
  highlights: ({ ask, places }) => ask("documentHighlight").then(places),
  hover: async ({ ask }) => (await ask("hover")).contents.value,
  diagnostics: async ({ ask }) => (await ask("diagnostic")).items.map(({ message }) => message),
  "organized imports": async ({ ask, edited, range }) => {
    const context = { diagnostics: [], only: ["source.organizeImports"] };
    return edited((await ask("codeAction", { range, context }))[0].edit);
  },
};

/** Declares a test for each scenario that the front end has. `current` gives one that is running. */
export function testScenarios(name: FrontEndName, current: () => FrontEnd | Promise<FrontEnd>) {
  for (const scenario of SCENARIOS.filter(({ except }) => !except?.includes(name))) {
    const { asks, main, from, gives } = scenario;
    test(`${name} gives ${asks}${from ? ` from ${from[0]}` : ""}, in ${main}`, async () => {
      const frontEnd = await current();
      await frontEnd.edit(main.replace("‸", ""));
      expect(await QUESTIONS[asks](asker(frontEnd, scenario))).toEqual(gives);
    });
  }
}
