const printbang = require("printbang/webpack");

module.exports = {
  plugins: [printbang()],
  entry: "./src/main.ts",
  target: "node20",
  mode: "production",
  devtool: "source-map",
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: "node20" } }] },
  output: { filename: "main.cjs" },
};
