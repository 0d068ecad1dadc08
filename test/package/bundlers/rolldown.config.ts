import printbang from "printbang/rolldown";
import { defineConfig } from "rolldown";

export default defineConfig({
  plugins: [printbang()],
  input: "src/main.ts",
  platform: "node",
  transform: { target: "node20" },
  output: { sourcemap: true },
});
