import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,mts,cts,tsx}"],
    extends: [ts.configs.recommended],
    rules: {
      "@typescript-eslint/no-unused-expressions": ["error", { allowTaggedTemplates: true }],
    },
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
    files: ["src/runtime/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!node:|\\.)|/(transform|build|editor|cli)/" }] },
      ],
    },
  },
  {
    // ESLint does not see that a format string uses a variable.
    files: ["examples/**", "bench/programs/**", "test/fixtures/**", "test/package/bundlers/src/**"],
    rules: { "@typescript-eslint/no-unused-vars": "off", "no-useless-assignment": "off" },
  },
  {
    // These programs hold odd code on purpose.
    files: ["test/fixtures/**"],
    rules: {
      "@typescript-eslint/no-require-imports": "off",
      "prefer-rest-params": "off",
    },
  },
);
