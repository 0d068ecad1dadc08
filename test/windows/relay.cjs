// Runs on Windows, and starts a second Node with pipes for all three streams.
const { spawnSync } = process.getBuiltinModule("node:child_process");
const fs = process.getBuiltinModule("node:fs");

const options = { input: fs.readFileSync(process.env.RELAY_INPUT), maxBuffer: Infinity };
const { stdout, stderr, status } = spawnSync(process.execPath, process.argv.slice(2), options);
fs.writeFileSync(1, stdout);
fs.writeFileSync(2, stderr);
process.exitCode = status ?? 1;
