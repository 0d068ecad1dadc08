import printbang from "printbang/rolldown";
import { defineConfig } from "tsdown";

export default defineConfig({
  plugins: [printbang()],
  entry: ["src/main.ts"],
  format: ["esm", "cjs"],
  target: "node20",
  dts: true,
  sourcemap: true,
});
