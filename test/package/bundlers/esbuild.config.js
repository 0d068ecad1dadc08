import { build } from "esbuild";
import printbang from "printbang/esbuild";

await build({
  plugins: [printbang()],
  entryPoints: ["src/main.ts"],
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  outdir: "dist",
  sourcemap: true,
});
