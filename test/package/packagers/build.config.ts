import printbang from "printbang/rollup";
import { defineBuildConfig } from "unbuild";

export default defineBuildConfig({
  hooks: {
    "rollup:options": (_, options) => {
      options.plugins.unshift(printbang());
    },
  },
  entries: ["src/main"],
  rollup: { emitCJS: true, inlineDependencies: ["printbang"] },
  declaration: true,
  sourcemap: true,
});
