// Puts the figures into the documents, between `<!-- bench:NAME -->` and `<!-- /bench -->`.
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { chart } from "./chart.js";
import { table } from "./facts.js";
import { ROOT } from "./workspace.js";

const ratioOf = ({ ratio }) => ratio?.toFixed(2) ?? "skipped";

function tableOf(rows) {
  const cells = (row) => {
    const { work, against, ours, peer, unit } = row;
    return [work, against, ratioOf(row), `${ours.toFixed(0)} / ${peer.toFixed(0)} ${unit}`];
  };
  return table(["Work", "Against", "Ratio", "Measured"], rows.map(cells));
}

/** Whether a row compares printbang with itself, on other work. */
const isAgainstItself = ({ against }) => /^the (same|shorter)|^`println!`/.test(against);

/** A row as the page has it, for a case that this run left out. */
export function publishedRow(work, against) {
  const cells = fs
    .readFileSync(path.join(ROOT, "docs/performance.md"), "utf8")
    .split("\n")
    .map((line) => line.split(/ *\| */).slice(1, -1))
    .find(([first, second]) => first === work && second === against);
  const [ours, peer] = cells?.at(-1).match(/\d+/g)?.map(Number) ?? [];
  return ours === undefined ? {} : { ours, peer, ratio: Number(cells[2]) };
}

export async function publish(tables, facts) {
  const headline = tables.targets.slice(0, 4).map((row) => [row.work, row.against, ratioOf(row)]);
  const timed = [...tables.targets, ...tables.others].filter(({ ratio }) => ratio);
  const againstPeers = timed.filter((row) => !isAgainstItself(row));
  const sections = {
    ...facts,
    faster: tableOf(againstPeers.filter(({ ratio }) => ratio <= 1)),
    slower: tableOf(againstPeers.filter(({ ratio }) => ratio > 1)),
    itself: tableOf(timed.filter(isAgainstItself)),
    memory: tableOf(tables.memory),
    headline: table(["Work", "Against", "Time ratio"], headline),
  };
  for (const name of ["docs/performance.md", "README.md"]) {
    const file = path.join(ROOT, name);
    const text = fs
      .readFileSync(file, "utf8")
      .replace(/(<!-- bench:(\w+) -->)[^]*?(?=<!-- \/bench -->)/g, (all, start, key) =>
        key in sections ? `${start}\n\n${sections[key]}\n\n` : all,
      );
    fs.writeFileSync(file, await format(text, { parser: "markdown" }));
  }
  const drawn = tables.targets.filter((row) => againstPeers.includes(row));
  fs.writeFileSync(path.join(ROOT, "docs/performance.svg"), chart(drawn));
}
