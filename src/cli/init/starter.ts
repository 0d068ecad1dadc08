// The files for a folder that is not a project yet.
import { inline } from "./json-file.js";
import { loadsPlugins } from "./package-manager.js";
import { isInstalled, type InitPlan } from "./plan.js";
import { PLUGIN } from "./tsconfigs.js";

const PROGRAM = `import { input, println } from "printbang";

const name = input!("Name: ");
const age = input!<number>("Age: ");
println!("Hello, {}! Next year you are {}.", name, age + 1);
`;

const SCRIPTS = {
  start: "printbang run src/main.ts",
  build: "printbang tsc --standalone -p tsconfig.build.json",
  check: "printbang check src && printbang tsc --noEmit",
};

function writeTsconfig(plan: InitPlan, output: object, include?: string[]): void {
  // Without Node's types, only the default `lib` declares `console`, and that has the DOM's `print`.
  const environment = isInstalled("@types/node")
    ? { lib: ["es2023", "esnext.disposable"], types: ["node", "printbang/globals/strict"] }
    : { types: ["printbang/globals"] };
  const options = {
    target: "es2022",
    ...output,
    // A script's `const name` would otherwise clash with the DOM's, and with another script's.
    moduleDetection: "force",
    strict: true,
    skipLibCheck: true,
    ...environment,
    ...(loadsPlugins(plan) && { plugins: [PLUGIN] }),
  };
  const lines = Object.entries(options).map(([key, value]) => `    "${key}": ${inline(value)}`);
  const rest = include ? `,\n  "include": ${inline(include)}` : "";
  plan.create("tsconfig.json", `{\n  "compilerOptions": {\n${lines.join(",\n")}\n  }${rest}\n}\n`);
}

/** Plans a first program, with its tsconfig.json and scripts. */
export function planFirstProgram(plan: InitPlan): void {
  // `npm init` writes "commonjs", under which `await ask!(…)` fails at the top level. No code here
  // depends on it yet.
  if (plan.manifest.get("type") === "commonjs") plan.manifest.replace(["type"], "module");
  plan.manifest.add(["type"], "module");
  for (const [name, line] of Object.entries(SCRIPTS)) plan.manifest.add(["scripts", name], line);
  const output = { module: "nodenext", rootDir: "src", outDir: "dist", sourceMap: true };
  writeTsconfig(plan, output, ["src"]);
  plan.create(
    "tsconfig.build.json",
    '{\n  "extends": "./tsconfig.json",\n  "exclude": ["**/*.test.ts"]\n}\n',
  );
  plan.create("src/main.ts", PROGRAM);
}

/** Plans a tsconfig.json for sources that have no build, and that `printbang run` runs. */
export function planLoneScripts(plan: InitPlan): void {
  writeTsconfig(plan, {
    module: "esnext",
    moduleResolution: "bundler",
    allowImportingTsExtensions: true,
    noEmit: true,
  });
}
