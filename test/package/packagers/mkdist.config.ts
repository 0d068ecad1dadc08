import { defineBuildConfig } from "unbuild";

export default defineBuildConfig({
  entries: [{ builder: "mkdist", input: "expanded", outDir: "dist", ext: "js" }],
  declaration: true,
});
