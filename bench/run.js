// npm run bench [-- WORD…] runs the cases that mention every word.
// npm run bench -- --write runs only those that are published, and updates docs/performance.md and its chart.
// With words too, it updates only their rows.
import { parseArgs } from "node:util";
import { MEMORY, OTHERS, SIZES, TARGETS } from "./cases.js";
import { bundleSize, hardware, writeCalls } from "./facts.js";
import { publish, publishedRow } from "./publish.js";
import { matches, PUBLISHED } from "./published.js";
import { Skipped } from "./workspace.js";

const { values, positionals: words } = parseArgs({
  options: { write: { type: "boolean" } },
  allowPositionals: true,
});

function measureAll(cases, unit) {
  return cases.map(([work, against, target, measure]) => {
    const row = { work, against, target, unit };
    const isWanted =
      !values.write ||
      Object.values(PUBLISHED)
        .flat()
        .some((each) => matches(row, each));
    const isChosen = isWanted && words.every((word) => `${work} ${against} ${unit}`.includes(word));
    if (!isChosen) return { ...row, ...publishedRow(work, against) };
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

const rows = [
  ...measureAll([...TARGETS, ...OTHERS], "ms"),
  ...measureAll(SIZES, "KiB"),
  ...measureAll(MEMORY, "MiB"),
];
const facts =
  words.length > 0 ? {} : { writes: writeCalls(), bundle: bundleSize(), hardware: hardware() };
for (const text of Object.values(facts)) console.log(`${text}\n`);
if (values.write) await publish(rows, facts);
