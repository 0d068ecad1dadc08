import printbang from "printbang/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [printbang()],
  build: { ssr: "src/main.ts", target: "node20", sourcemap: true },
});
