import { tarball } from "../support/install.js";

/** Packs one tarball for all the test files. */
export default async function setup() {
  process.env.TEST_TARBALL = await tarball();
}
