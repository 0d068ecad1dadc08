import fs from "node:fs";
import path from "node:path";
import { folder, ROOT, writeFiles } from "./folder.js";
import { install } from "./install.js";

/** Installs the tools of a folder in test/package beside `tarball`. Gives a maker of projects. */
export async function withTools(name: string, tarball: string) {
  const root = folder();
  for (const file of ["package.json", "package-lock.json"]) {
    fs.copyFileSync(path.join(ROOT, "test/package", name, file), path.join(root, file));
  }
  await install(root, tarball);
  return (files: Record<string, string>) => {
    const cwd = fs.mkdtempSync(path.join(root, "project-"));
    writeFiles(cwd, { "package.json": '{ "type": "module" }', ...files });
    return cwd;
  };
}

/** A file of an installed package, from such a project. */
export function tool(file: string, ...args: string[]) {
  return [`../node_modules/${file}`, ...args];
}
