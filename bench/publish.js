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

export async function publish(tables, facts) {
  const headline = tables.targets.slice(0, 5).map((row) => [row.work, row.against, ratioOf(row)]);
  const sections = {
    ...facts,
    ...Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, tableOf(rows)])),
    headline: table(["Work", "Against", "Time ratio"], headline),
  };
  for (const name of ["docs/performance.md", "README.md"]) {
    const file = path.join(ROOT, name);
    const text = fs
      .readFileSync(file, "utf8")
      .replace(
        /(<!-- bench:(\w+) -->)[^]*?(?=<!-- \/bench -->)/g,
        (_, start, key) => `${start}\n\n${sections[key]}\n\n`,
      );
    fs.writeFileSync(file, await format(text, { parser: "markdown" }));
  }
  const drawn = tables.targets.filter(
    ({ ratio, against }) => ratio && !against.startsWith("the same"),
  );
  fs.writeFileSync(path.join(ROOT, "docs/performance.svg"), chart(drawn));
}
