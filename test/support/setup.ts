import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Gives the whole run one temporary folder outside the checkout. */
export default function setup() {
  // Each project of a run calls this.
  if (process.env.TEST_SCRATCH) return undefined;
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "printbang-test-")));
  process.env.TEST_SCRATCH = scratch;
  process.env.PRINTBANG_CACHE_DIR = path.join(scratch, "cache");
  delete process.env.PRINTBANG_BUFFERING;
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
