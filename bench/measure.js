import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { file, WORKSPACE } from "./workspace.js";

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a whole process with its output going to a file, and gives the milliseconds. */
function time({ command, env, stdin, pipeTo, before, cwd = WORKSPACE }) {
  before?.();
  const [program, ...args] = pipeTo ? ["sh", "-c", `"$@" | ${pipeTo}`, "sh", ...command] : command;
  // A new file, since emptying an old one would be charged to the next run.
  fs.rmSync(file("output"), { force: true });
  const fds = [
    fs.openSync(stdin ?? file("empty", () => ""), "r"),
    fs.openSync(file("output"), "w"),
  ];
  const options = {
    cwd,
    stdio: [...fds, "inherit"],
    // Little else, since variables such as NODE_EXTRA_CA_CERTS slow every start of Node.
    env: {
      PATH: process.env.PATH,
      HOME: process.env.HOME,
      PRINTBANG_CACHE_DIR: file("cache"),
      ...env,
    },
  };
  const start = performance.now();
  const { status } = spawnSync(program, args, options);
  const elapsed = performance.now() - start;
  fds.forEach((fd) => fs.closeSync(fd));
  if (status !== 0) throw new Error(`${command.join(" ")} ended with status ${status}`);
  return elapsed;
}

function outputDigest() {
  return createHash("sha1")
    .update(fs.readFileSync(file("output")))
    .digest("hex");
}

/** The median times of two functions that are called in turn. */
export function alternate(first, second, rounds = 5) {
  const length = Number(process.env.ROUNDS ?? rounds);
  const times = Array.from({ length }, () => [first(), second()]);
  return [0, 1].map((side) => median(times.map((pair) => pair[side])));
}

/** The median times of two processes. A first run of each warms caches and compares the output. */
export function race(ours, peer, shared = {}) {
  const sides = [ours, peer].map((side) => () => time({ ...side, ...shared }));
  const digests = sides.map((run) => {
    run();
    return outputDigest();
  });
  if (digests[0] !== digests[1]) throw new Error(`${peer.command.join(" ")} wrote other bytes`);
  return alternate(...sides, shared.rounds);
}

const PROBE = `
  const fs = require("node:fs"), { writeSync } = fs;
  let writes = 0;
  fs.writeSync = (fd, ...rest) => ((writes += fd === 1), writeSync(fd, ...rest));
  process.on("exit", () => {
    const peakKib = process.resourceUsage().maxRSS;
    fs.writeFileSync(__dirname + "/probed.json", JSON.stringify({ writes, peakKib }));
  });`;

/** The write calls and the peak memory of one run. */
export function probe({ command: [node, ...args], ...side }, shared = {}) {
  // Through a shell, or Linux would start the count from the peak of this process.
  const command = [
    "sh",
    "-c",
    '"$@"; exit $?',
    "sh",
    node,
    "--require",
    file("probe.cjs", () => PROBE),
    ...args,
  ];
  time({ ...side, ...shared, command });
  return JSON.parse(fs.readFileSync(file("probed.json"), "utf8"));
}
