import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import imports from "eslint-plugin-import-x";
import globals from "globals";
import printbang from "printbang/eslint";
import ts from "typescript-eslint";

/** The runtime's layers. Each may import only those before it, and only the last knows a platform. */
const LAYERS = ["format", "parse", "io", "stdio", "host"];
const HOST_GLOBALS = ["process", "Buffer", "console", "require", "setImmediate", "setTimeout"];

/** `up` leads from a file's folder to the layer's own. */
function layer(name, index, files, up) {
  const allowed = LAYERS.slice(0, index + 1).map((each) => `${up}../${each}/`);
  const starts = ["./", ...(up ? [up] : []), ...allowed].map(
    (start) => `${start.replaceAll(".", "\\.")}\\w`,
  );
  const regex = `^(?!${[...starts, ...(name === "host" ? ["node:"] : [])].join("|")})`;
  return {
    files: [`src/runtime/${name}/${files}`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex, message: "See docs/architecture.md." }] },
      ],
      "no-restricted-globals": name === "host" ? "off" : ["error", ...HOST_GLOBALS],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "playground/dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,mts,cts,tsx}"],
    extends: [ts.configs.recommended],
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/globals/**"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["playground/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: { "imports/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }] },
  },
  {
    files: ["src/runtime/**"],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex: "^(?!\\./)" }] }] },
  },
  LAYERS.flatMap((name, index) => [layer(name, index, "*", ""), layer(name, index, "*/*", "../")]),
  {
    files: ["examples/**", "bench/programs/**", "test/fixtures/**", "test/package/*/src/**"],
    extends: [printbang.configs.recommended],
  },
  {
    // These programs hold odd code on purpose.
    files: ["test/fixtures/**/*.{ts,mts,cts,tsx}"],
    rules: {
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "prefer-rest-params": "off",
    },
  },
);
