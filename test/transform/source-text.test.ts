import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { globSync } from "tinyglobby";
import { Project } from "ts-morph";
import { describe, expect, test } from "vitest";
import { transform, transformSourceFile } from "../../src/transform/index.js";
import { readFile, ROOT } from "../support/folder.js";
import { evaluate, evaluatePlain, expand } from "../support/program.js";

test("the lock, the write and the flush stand at the call site", () => {
  expect(expand('println!("a");\nprompt!("b");')).toMatch(
    /stdout\.lock\(\)[^]*write\("a\\n"\)[^]*autoFlush\(\)[^]*unlock\(\)[^]*lock\(\)[^]*write\("b"\)[^]*\.flush\(\)/,
  );
});

describe("other bytes stay", () => {
  test("a BOM, a shebang, directives, comments and CRLF", () => {
    const head = '\ufeff#!/usr/bin/env node\r\n"use strict";\r\n// header\r\n\r\n';
    const tail = " // after\r\nconst  odd   =  1 ;\r\n";
    const code = expand(`${head}println!("a");${tail}`);
    expect(code.startsWith(head)).toBe(true);
    expect(code.endsWith(tail)).toBe(true);
    expect(code).not.toMatch(/[^\r]\n/);
  });

  test("comments inside a call and an import", () => {
    const source = `import { /* one */ println } from "printbang";
      println!(/* two */ "{}", // three
        1 /* four */);`;
    expect(expand(source).match(/one|two|three|four/g)).toEqual(["one", "two", "three", "four"]);
    expect(evaluate(source).stdout).toBe("1\n");
  });

  test.each([
    ["println, capture", "capture"],
    ["capture, println", "capture"],
    ["capture, print, println, type Writer", "capture, type Writer"],
    ["\n  println,\n  capture,\n", "\n  capture,\n"],
  ])("the other names in { %j }", (names, kept) => {
    const code = expand(`import { ${names} } from "printbang";\nprintln!("a");`);
    expect(code).toContain(`import { ${kept} } from "printbang";`);
  });

  test("CommonJS gets no import statement", () => {
    const code = expand('const fs = require("node:fs");\nprintln!("a");\nmodule.exports = fs;');
    expect(code).toContain('require("printbang/runtime")');
    expect(code).not.toMatch(/^import/m);
  });

  test("every TypeScript source of rxjs, also when it has to be parsed", () => {
    const files = globSync("**/*.ts", {
      cwd: path.join(ROOT, "node_modules/rxjs/src"),
      absolute: true,
    });
    expect(files.length).toBeGreaterThan(200);
    for (const filename of files) {
      for (const code of [readFile(filename), `${readFile(filename)}\n// println!("a")\n`]) {
        expect(transform(code, { filename })).toEqual({
          code,
          map: null,
          diagnostics: [],
          dependencies: [],
        });
      }
    }
  });
});

describe("what counts as a macro", () => {
  test.each([
    'import { println } from "./mine.js"; println!("a");',
    'function f(print?: (s: string) => void) { print!("a"); }',
    'declare const printer: any; printer.print!("a");',
    '{ var input: any; } input!("a");',
  ])("there is no macro in %s", (code) => {
    expect(expand(code)).toBe(code);
  });

  test("with globals off, only an imported name is a macro", () => {
    const code = 'import { print } from "printbang";\nprint!("a");\nprintln!("b");';
    const result = transform(code, { globals: false }).code;
    expect(result).not.toContain('print!("a")');
    expect(result).toContain('println!("b")');
  });

  test("a macro that was not transformed says how to set up the build", () => {
    expect(() => evaluatePlain('import { println } from "printbang"; println!("a");')).toThrow(
      /println! is a macro, and this file was not transformed\. Run it with "printbang run/,
    );
  });
});

test("the source map leads back to the user's lines", () => {
  const { code, map } = transform('println!("a");\nprintln!("{}",\n  boom());\n  after();');
  const origin = (needle) => {
    const lines = code.slice(0, code.lastIndexOf(needle)).split("\n");
    const position = { line: lines.length, column: lines.at(-1)!.length };
    const { line, column } = originalPositionFor(new TraceMap(map!), position);
    return [line, column];
  };
  expect([origin("lock()"), origin("boom"), origin("after")]).toEqual([
    [2, 0],
    [3, 2],
    [4, 2],
  ]);
});

test("transformSourceFile edits a caller's ts-morph file", () => {
  const project = new Project({ useInMemoryFileSystem: true });
  const file = project.createSourceFile("a.ts", 'export function f() { println!("{}", 1); }\nf();');
  expect(transformSourceFile(file).diagnostics).toEqual([]);
  expect(file.getFunctionOrThrow("f").getText()).toContain("lockStdout()");
  expect(evaluatePlain(file.getFullText()).stdout).toBe("1\n");
});
