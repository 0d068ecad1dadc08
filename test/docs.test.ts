// Produces what the documents show, and compares. `npm test -- docs -u` rewrites them.
//
//   ```ts name=a.ts   is saved for later commands, and must be sound unless it says `fails`
//   ```ts expanded    is the expansion of the block before it
//   ```ts signature   is not a program, and only the generated docs/api.md may have one
//   ```js file=PATH   is that file
//   ```console        has each `$ ` line followed by its output
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { DIAGNOSTIC_CODES } from "../src/transform/diagnostic.js";
import { MACROS } from "../src/transform/macros.js";
import { project, readFile, ROOT, writeFiles } from "./support/folder.js";
import { BLOCK, transcript } from "./support/pages.js";
import { CLI, printbang, run, success, tsc } from "./support/process.js";
import { valueOf } from "./support/program.js";

const PAGES = globSync(["*.md", "docs/*.md", "examples/*.md"], { cwd: ROOT });
/** test/package/guide.test.ts follows this one, since its steps install packages. */
const GUIDE = "docs/guide.md";
/** What may follow a block's language. A misspelt word would leave the block unchecked. */
const KNOWN_INFO = /^( name=\S+( fails)?| fails| file=\S+| expanded| signature)?$/;

function userProject(page: string) {
  const cwd = project({ "package.json": '{ "type": "module" }' });
  fs.mkdirSync(path.join(cwd, "node_modules/.bin"));
  fs.symlinkSync(CLI, path.join(cwd, "node_modules/.bin/printbang"));
  const examples = page.startsWith("examples") ? cwd : path.join(cwd, "examples");
  fs.cpSync(path.join(ROOT, "examples"), examples, { recursive: true });
  return cwd;
}

async function expansion(source: string, cwd: string) {
  const result = await printbang(["expand", "-"], { cwd, input: source });
  expect(result).toMatchObject({ stderr: "", status: 0 });
  return result.stdout;
}

describe.each(PAGES)("%s", (page) => {
  const text = readFile(ROOT, page);
  const blocks = [...text.matchAll(BLOCK)].map(([, head, language, info, body]) => ({
    head,
    language,
    info,
    body,
  }));

  test("has no block that these tests would miss", () => {
    expect(text.match(/^\s*```\w/gm) ?? []).toHaveLength(blocks.length);
    expect(blocks.filter(({ info }) => !KNOWN_INFO.test(info))).toEqual([]);
    if (page !== "docs/api.md") expect(text).not.toMatch(/^```\w+ signature/m);
  });

  // Any other page would only be compared with itself.
  const hasProducedBlock = blocks.some(({ head }) => /^```console| file=| expanded/.test(head));

  test.runIf(hasProducedBlock && page !== GUIDE)("shows what the product does", async () => {
    const cwd = userProject(page);
    const bodies: string[] = [];
    for (const { language, info, body } of blocks) {
      const [name, file] = ["name", "file"].map(
        (key) => new RegExp(`${key}=(\\S+)`).exec(info)?.[1],
      );
      if (name) writeFiles(cwd, { [name]: body });
      if (file) bodies.push(readFile(ROOT, file));
      else if (language === "console") bodies.push(await transcript(body, cwd));
      else if (!info.includes("expanded")) bodies.push(body);
      else bodies.push(await expansion(bodies.at(-1)!, cwd));
    }
    await expect(text.replace(BLOCK, (_, head) => head + bodies.shift())).toMatchFileSnapshot(
      path.join(ROOT, page),
    );
  });

  test("links only to files and headings that exist", () => {
    const broken = [
      ...text.replace(BLOCK, "").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
    ].filter(([, file, anchor]) => {
      const target = path.join(ROOT, file ? path.join(path.dirname(page), file) : page);
      if (!fs.existsSync(target)) return true;
      const slug = (heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
      return (
        anchor &&
        !readFile(target)
          .match(/(?<=^#+ ).*/gm)!
          .map(slug)
          .includes(anchor)
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test.each(["terminal", "menu"])("the picture %s.svg is what its script makes", async (name) => {
  const script = path.join(ROOT, "scripts/picture.js");
  const { stdout, stderr } = await run([process.execPath, script, name]);
  expect(stderr).toBe("");
  await expect(stdout).toMatchFileSnapshot(path.join(ROOT, `docs/${name}.svg`));
});

test("every listing passes tsc --strict and printbang check", async () => {
  // Each page has a folder, since one of its listings may import the types of another.
  const listings = PAGES.filter((page) => page !== GUIDE).flatMap((page, folder) =>
    [...readFile(ROOT, page).matchAll(BLOCK)]
      .filter(([, , language, info]) => language === "ts" && !/file=|fails|signature/.test(info))
      .map(([, , , info, body], index) => [
        `page${folder}/${info.includes("name=types.ts") ? "types.ts" : `listing${index}.mts`}`,
        body,
      ]),
  );
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    types: ["node", "printbang/globals"],
    paths: { "ts-morph": [path.join(ROOT, "node_modules/ts-morph/lib/ts-morph.d.ts")] },
    skipLibCheck: true,
  };
  const cwd = project({
    ...Object.fromEntries(listings),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  expect(await tsc(cwd, "--noEmit")).toEqual(success());
  expect(await printbang(["check", "."], { cwd })).toEqual(success());
});

test.each(
  [...readFile(ROOT, "docs/formats.md").matchAll(/^\| `(format!.*)` +\| `(.*)` +\|/gm)].map((row) =>
    row.slice(1),
  ),
)("%s returns %s", (call, result) => expect(valueOf(call)).toBe(JSON.parse(result)));

test.each([
  ["docs/diagnostics.md", DIAGNOSTIC_CODES.map((code) => `| \`${code}\``)],
  ["docs/macros.md", [...MACROS.keys()].map((name) => `\`${name}!`)],
  ["RFC.md", [...MACROS.keys()].map((name) => `\`${name}!`)],
  ["docs/expansions.md", [...MACROS.keys()].map((name) => new RegExp(`(\`| = )${name}!`))],
])("%s leaves nothing out", (page, entries) => {
  for (const entry of entries) expect(readFile(ROOT, page)).toMatch(entry);
});
