import { build } from "bun";
import printbang from "printbang/bun";

await build({
  plugins: [printbang()],
  entrypoints: ["src/main.ts"],
  target: "node",
  outdir: "dist",
  sourcemap: "linked",
});
