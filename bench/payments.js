// The CSV files of the benchmark: a list of payments, the same on every run.
import fs from "node:fs";
import { file } from "./workspace.js";

const COLUMNS = ["id", "date", "payee", "kind", "amount", "note"];
const KINDS = ["food", "food", "food", "travel", "travel", "rent", "other"];
const PAYEES = [
  "Corner Market",
  "City Transit",
  "Northside Lettings",
  "Aldi",
  "Green Energy Ltd",
  "The Book Cellar",
  "J. Okafor",
  "Shell",
  "Riverside Dental Practice",
  "Post Office",
  "Lee's Noodle Bar",
];
const ACCENTED_PAYEES = ["Café Léon", "Bäckerei Müller", "Peña y Muñoz", "Łódź Taxi", "Søstrene"];
const NOTES = [
  "card",
  "standing order",
  "online purchase",
  "paid at the counter",
  "invoice",
  "ref",
];
const QUOTED_NOTES = [
  "bread, milk and eggs",
  "two tickets, return",
  'a 27" screen',
  'for "Spring Fair", stall',
];

/** `isMixed` puts quotes into a fifth of the rows, and accents into a tenth. */
const STYLES = {
  plain: { separator: ",", isMixed: false, date: isoDate, amount: plainAmount },
  quoted: { separator: ",", isMixed: true, date: isoDate, amount: plainAmount },
  german: { separator: ";", isMixed: true, date: dottedDate, amount: germanAmount },
};

const FIRST_DAY = Date.UTC(2019, 0, 1);
const DAY_MS = 86_400_000;
const DAYS = Array.from({ length: 6 * 365 }, (_, i) =>
  new Date(FIRST_DAY + i * DAY_MS).toISOString().slice(0, 10).split("-"),
);

function isoDate([year, month, day]) {
  return `${year}-${month}-${day}`;
}

function dottedDate([year, month, day]) {
  return `${day}.${month}.${year}`;
}

function plainAmount(cents) {
  return (cents / 100).toFixed(2);
}

function germanAmount(cents) {
  return plainAmount(cents)
    .replace(".", ",")
    .replace(/\B(?=(\d{3})+,)/g, ".");
}

/** Park and Miller's generator of fractions between 0 and 1. */
function seeded(seed) {
  return () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
}

function row(id, style, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const hasAccents = random() < 0.1 && style.isMixed;
  const hasQuotes = random() < 0.2 && style.isMixed;
  // From 1 to 10,000, so a quarter of the amounts have a group of thousands. Most are debits.
  const cents = Math.round(100 * 10_000 ** random()) * (random() < 0.8 ? -1 : 1);
  const note = `${pick(hasQuotes ? QUOTED_NOTES : NOTES)} ${Math.floor(random() * 10_000)}`;
  const cells = [
    id,
    style.date(pick(DAYS)),
    pick(hasAccents ? ACCENTED_PAYEES : PAYEES),
    pick(KINDS),
    style.amount(cents),
    hasQuotes ? `"${note.replaceAll('"', '""')}"` : note,
  ];
  return `${cells.join(style.separator)}\n`;
}

const ROWS_PER_WRITE = 10_000;

/** The path of a file with a header and `count` rows, in one of `STYLES`. */
export function payments(styleName, count) {
  const path = file(`payments-${styleName}-${count}.csv`);
  if (fs.existsSync(path)) return path;
  const style = STYLES[styleName];
  const random = seeded(20_240_301);
  fs.writeFileSync(path, `${COLUMNS.join(style.separator)}\n`);
  for (let done = 0; done < count; done += ROWS_PER_WRITE) {
    const length = Math.min(ROWS_PER_WRITE, count - done);
    const rows = Array.from({ length }, (_, i) => row(done + i + 1, style, random));
    fs.appendFileSync(path, rows.join(""));
  }
  return path;
}
