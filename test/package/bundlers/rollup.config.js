import printbang from "printbang/rollup";
import esbuild from "rollup-plugin-esbuild";

export default {
  plugins: [printbang(), esbuild({ target: "node20" })],
  input: "src/main.ts",
  external: [/^printbang/],
  output: { dir: "dist", sourcemap: true },
};
