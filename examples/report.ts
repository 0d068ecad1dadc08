// A table whose widths come from its data, with paths, digit groups and a list.
import { joined, println, visible } from "printbang";

const rows = [
  { name: "Rent", total: 14400, tags: ["home"] },
  { name: "Café ☕", total: 1234.5, tags: ["food", "daily"] },
  { name: "New roof", total: 1250000, tags: ["home", "once"] },
];

const w = Math.max(...rows.map((row) => visible(row.name).width));
for (const row of rows) {
  println!(
    "{:<w$} {row.total:>14,.2}  {}",
    visible(row.name),
    joined(row.tags, ", "),
  );
}
