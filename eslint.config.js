import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import imports from "eslint-plugin-import-x";
import globals from "globals";
import printbang from "printbang/eslint";
import ts from "typescript-eslint";

/** Each folder of src, with the other folders that it may import. See docs/architecture.md. */
const PRODUCTS = {
  transform: [],
  project: ["transform"],
  loader: ["transform", "project", "runtime"],
  trace: ["transform", "project", "runtime"],
  integrations: ["transform", "project"],
  check: ["transform", "project"],
  convert: ["transform", "project", "check"],
  editor: ["transform", "project", "check", "convert"],
  cli: ["transform", "project", "check", "convert", "editor", "loader", "runtime"],
  runtime: [],
};

/** The same for the runtime's layers. Only `host` and `compat` may use a platform. */
const LAYERS = {
  format: [],
  parse: ["format"],
  io: ["format", "parse"],
  csv: ["format", "parse", "io"],
  editor: ["format"],
  stdio: ["format", "parse", "io", "csv", "editor"],
  host: ["format", "parse", "io", "editor", "stdio", "compat"],
  compat: ["format", "parse", "io", "stdio"],
};
const PORTABLE = [
  "src/runtime/{format,parse,io,csv,editor,stdio}/**",
  "src/runtime/{helpers,public}.ts",
];
const HOST_GLOBALS = ["process", "Buffer", "console", "require", "setImmediate", "setTimeout"];
const message = "See docs/architecture.md.";

function zonesOf(root, folders) {
  return Object.entries(folders).map(([name, allowed]) => ({
    target: `${root}/${name}`,
    from: root,
    except: [name, ...allowed].map((folder) => `./${folder}`),
    message,
  }));
}

function onlyImports(regex) {
  return ["error", { patterns: [{ regex: `^(?!${regex})`, message }] }];
}

export default defineConfig(
  { ignores: ["dist", "playground/dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    // Each of these saves a line, and costs the reader a second look.
    ignores: ["test/fixtures/**"],
    rules: {
      "no-void": ["error", { allowAsStatement: true }],
      "no-sequences": ["error", { allowInParentheses: false }],
    },
  },
  {
    files: ["**/*.{ts,mts,cts,tsx}"],
    extends: [ts.configs.recommended],
  },
  {
    files: ["src/**/*.ts"],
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
    rules: {
      "imports/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }],
      "imports/no-restricted-paths": [
        "error",
        {
          basePath: import.meta.dirname,
          zones: [...zonesOf("src", PRODUCTS), ...zonesOf("src/runtime", LAYERS)],
        },
      ],
    },
  },
  { files: ["src/runtime/**"], rules: { "no-restricted-imports": onlyImports("\\.|node:") } },
  {
    files: PORTABLE,
    rules: {
      "no-restricted-imports": onlyImports("\\."),
      "no-restricted-globals": ["error", ...HOST_GLOBALS],
    },
  },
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
