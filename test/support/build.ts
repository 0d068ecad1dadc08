import { execFileSync } from "node:child_process";

/** Builds dist/, once for all the projects of a run. */
export default function build() {
  if (process.env.TEST_BUILT) return;
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
  process.env.TEST_BUILT = "1";
}
