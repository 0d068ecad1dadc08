// Puts the figures into the documents, between `<!-- bench:NAME -->` and `<!-- /bench -->`.
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { chart } from "./chart.js";
import { table } from "./facts.js";
import { HEADLINES, matches, PUBLISHED } from "./published.js";
import { ROOT } from "./workspace.js";

/** Between runs on a shared machine, a ratio can move by this factor. */
const NOISE = 4 / 3;

function verdictOf({ ratio, unit }) {
  if (ratio >= 1 / NOISE && ratio <= NOISE) return "level";
  return unit !== "ms" ? "not level" : ratio < 1 ? "faster" : "slower";
}

function tableOf(rows) {
  const cells = (row) => {
    const { work, against, ratio, ours, peer, unit } = row;
    return [
      work,
      against,
      ratio.toFixed(2),
      verdictOf(row),
      `${ours.toFixed(0)}/${peer.toFixed(0)} ${unit}`,
    ];
  };
  return table(["Work", "Against", "Ratio", "So", "Measured"], rows.map(cells));
}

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

export async function publish(rows, facts) {
  const pick = (wanted) =>
    wanted.flatMap((each) => rows.find((row) => row.ratio && matches(row, each)) ?? []);
  const headline = pick(HEADLINES).filter((row) => verdictOf(row) !== "level");
  const sections = {
    ...facts,
    ...Object.fromEntries(
      Object.entries(PUBLISHED).map(([name, wanted]) => [name, tableOf(pick(wanted))]),
    ),
    headline: table(
      ["Work", "Against", "Time ratio"],
      headline.map(({ work, against, ratio }) => [work, against, ratio.toFixed(2)]),
    ),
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
  // A bar of ten times the peer's would leave the others too short to read.
  const drawn = pick([...PUBLISHED.printing, ...PUBLISHED.reading]).filter(
    ({ ratio }) => ratio < 2,
  );
  fs.writeFileSync(path.join(ROOT, "docs/performance.svg"), chart(drawn));
}
