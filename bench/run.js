// npm run bench [-- WORD…] runs the cases that mention every word.
// npm run bench -- --write runs them all, and updates docs/performance.md and its chart.
import { parseArgs } from "node:util";
import { MEMORY, OTHERS, TARGETS } from "./cases.js";
import { bundleSize, hardware, writeCalls } from "./facts.js";
import { publish } from "./publish.js";
import { Skipped } from "./workspace.js";

const { values, positionals: words } = parseArgs({
  options: { write: { type: "boolean" } },
  allowPositionals: true,
});
if (values.write && words.length > 0)
  throw new Error("--write needs every case, so it takes no words");

function measureAll(cases, unit) {
  const chosen = cases.filter(([work, against]) =>
    words.every((word) => `${work} ${against} ${unit}`.includes(word)),
  );
  return chosen.map(([work, against, target, measure]) => {
    const row = { work, against, target, unit };
    try {
      const [ours, peer] = measure();
      const ratio = ours / peer;
      const verdict = target ? `, target ${target}${ratio > target ? " MISSED" : ""}` : "";
      console.log(
        `${ratio.toFixed(2)}  ${work} / ${against} (${ours.toFixed(0)} / ${peer.toFixed(0)} ${unit}${verdict})`,
      );
      return { ...row, ours, peer, ratio };
    } catch (error) {
      if (!(error instanceof Skipped)) throw error;
      console.log(`skipped  ${work} / ${against} (${error.message})`);
      return row;
    }
  });
}

const tables = {
  targets: measureAll(TARGETS, "ms"),
  others: measureAll(OTHERS, "ms"),
  memory: measureAll(MEMORY, "MiB"),
};
if (words.length === 0) {
  const facts = { writes: writeCalls(), bundle: bundleSize(), hardware: hardware() };
  console.log(Object.values(facts).join("\n\n"));
  if (values.write) await publish(tables, facts);
}
