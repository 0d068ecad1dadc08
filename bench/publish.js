// Puts the figures into the documents, between `<!-- bench:NAME -->` and `<!-- /bench -->`.
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { chart } from "./chart.js";
import { table } from "./facts.js";
import { ROOT } from "./workspace.js";

const ratioOf = ({ ratio }) => ratio?.toFixed(2) ?? "skipped";

function tableOf(rows) {
  const hasTargets = rows.some(({ target }) => target);
  const cells = (row) => {
    const { work, against, target, ours, peer, ratio, unit } = row;
    const measured = ratio ? `${ours.toFixed(0)} / ${peer.toFixed(0)} ${unit}` : "";
    const aim = hasTargets ? [`${target}${ratio > target ? ", missed" : ""}`] : [];
    return [work, against, ratioOf(row), ...aim, measured];
  };
  return table(
    ["Work", "Against", "Ratio", ...(hasTargets ? ["Target"] : []), "Measured"],
    rows.map(cells),
  );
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

export async function publish(tables, facts) {
  const headline = tables.targets.slice(0, 4).map((row) => [row.work, row.against, ratioOf(row)]);
  const sections = {
    ...facts,
    ...Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, tableOf(rows)])),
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
  const drawn = tables.targets.filter(
    ({ ratio, against }) => ratio && !against.startsWith("the same"),
  );
  fs.writeFileSync(path.join(ROOT, "docs/performance.svg"), chart(drawn));
}
