import { build } from "esbuild";
import printbang from "printbang/esbuild";

await build({
  entryPoints: [process.argv[2]],
  outfile: "submit.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  plugins: [printbang()],
});
