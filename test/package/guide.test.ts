// Follows docs/guide.md from top to bottom, in an empty folder. `-u` rewrites its outputs.
import path from "node:path";
import { expect, test } from "vitest";
import { folder, readFile, ROOT, writeFiles } from "../support/folder.js";
import { must, tarball } from "../support/install.js";
import { BLOCK, transcript } from "../support/pages.js";
import { atTerminal, KEYS } from "../support/terminal.js";

test("the guide's steps lead to a tested tool that installs", async () => {
  const [cwd, prefix, packed] = [
    path.join(folder({ "spent/.keep": "" }), "spent"),
    folder(),
    await tarball(),
  ];
  const env = {
    npm_config_prefix: prefix,
    npm_config_audit: "false",
    PATH: `${prefix}/bin:${process.env.PATH}`,
  };
  const text = readFile(ROOT, "docs/guide.md");
  const bodies: string[] = [];
  for (const [, , language, info, body] of text.matchAll(BLOCK)) {
    const name = /name=(\S+)/.exec(info)?.[1];
    if (name) writeFiles(cwd, { [name]: body });
    if (name === "src/main.ts") await must(["npm", "run", "check"], { cwd });
    const commands = body.replace(/\/path\/to\/\S+/, packed);
    if (language === "sh")
      expect(await must(["bash", "-ec", `exec 2>&1\n${commands}`], { cwd, env })).not.toMatch(
        /^(?:warning|npm warn)/m,
      );
    bodies.push(language === "console" ? await transcript(body, cwd, env) : body);
  }
  await expect(text.replace(BLOCK, (_, head) => head + bodies.shift())).toMatchFileSnapshot(
    path.join(ROOT, "docs/guide.md"),
  );

  const terminal = atTerminal([path.join(prefix, "bin/spent")], { cwd });
  await terminal.shows("Enter choose");
  expect(text).toContain(terminal.screen().replace(/ +$/gm, ""));
  terminal.type(`${KEYS.down}\r`);
  expect((await terminal.done).screen).toMatch(/^Kind: travel\nflight +1,250.00\ntotal/);
});
