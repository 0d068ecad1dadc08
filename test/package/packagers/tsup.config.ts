import printbang from "printbang/esbuild";
import { defineConfig } from "tsup";

export default defineConfig({
  esbuildPlugins: [printbang()],
  entry: ["src/main.ts"],
  format: ["esm", "cjs"],
  target: "node20",
  dts: true,
  sourcemap: true,
});
