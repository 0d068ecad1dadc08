import { expect, test } from "vitest";
import { project } from "../support/folder.js";
import { printbang, run, success, tsc } from "../support/process.js";

const IMPORTED = `import { format, println, scan } from "printbang";
const point = { x: 1 };
// @ts-expect-error
println!("{:>3} {}", point.x, point.y);
// @ts-ignore: it reaches past this
// and this

println!("{}", format!("{}", point.y));
println!(
  "{} {}",
  point.x,
  // @ts-expect-error
  point.y,
);
/* @ts-expect-error */
const n: string = scan!<{
  a: number
  b: number
}>("{a} {b}", "1 2").a;
// @ts-expect-error
if (n) println!("a"), println!("{}", point.y);
`;

const UNDECLARED = `// @ts-expect-error: see the @module

println!("b");
export const text = \`
// @ts-expect-error
\${String(1)}\`;
`;

test("a directive above a macro or its argument covers the same code after a build", async () => {
  const compilerOptions = { strict: true, module: "nodenext", types: ["node"], skipLibCheck: true };
  const config = (dir) =>
    JSON.stringify({
      compilerOptions: { ...compilerOptions, rootDir: dir, outDir: "js" },
      include: [dir],
    });
  const cwd = project({
    "package.json": '{ "type": "module" }',
    ".prettierrc": '{ "semi": false }',
    "source.json": config("src"),
    "tsconfig.json": config("out"),
    "src/a.ts": IMPORTED,
    "src/b.ts": UNDECLARED,
  });
  expect(await tsc(cwd, "-p", "source.json", "--noEmit")).toEqual(success());
  expect(await printbang(["build", "src", "--out-dir", "out"], { cwd })).toEqual(success());
  expect(await tsc(cwd)).toEqual(success());
  expect(await run([process.execPath, "js/a.js"], { cwd })).toEqual(
    success("  1 undefined\nundefined\n1 undefined\na\nundefined\n"),
  );
  const script = 'import("./js/b.js").then(({ text }) => console.log(text))';
  expect(await run([process.execPath, "-e", script], { cwd })).toEqual(
    success("b\n\n// @ts-expect-error\n1\n"),
  );
});
