import printbang from "printbang/rspack";

export default {
  plugins: [printbang()],
  entry: "./src/main.ts",
  target: "node20",
  devtool: "source-map",
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\.ts$/, loader: "builtin:swc-loader" }] },
  output: { filename: "main.cjs" },
};
