import { defineConfig } from "vitest/config";

/** Suites that install packages, and have scripts of their own. */
const HEAVY = ["test/package/**", "test/hosts/**", "test/editors/**"];
const FIXTURES = ["test/fixtures/**", "**/node_modules/**"];

export default defineConfig({
  test: {
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: { name: "main", include: ["test/**/*.test.ts"], exclude: [...HEAVY, ...FIXTURES] },
      },
      {
        extends: true,
        test: { name: "package", include: ["test/package/*.test.ts"], testTimeout: 600_000 },
      },
    ],
  },
});
