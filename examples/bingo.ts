// A puzzle: drawn numbers between commas, then boards between blank lines. Which board wins first?
import { input, println, scan, stdin, type Int, type Split } from "printbang";

const draws = input!<Split<Int[], ",">>();
const boards = [...stdin.paragraphs()].map((lines) =>
  lines.map((line) => scan!<Int[]>("{}", line)),
);

/** The first draw that completes a row or a column. */
function winningTurn(rows: number[][]): number {
  const columns = rows[0].map((_, x) => rows.map((row) => row[x]));
  const turnOf = (n: number) => draws.indexOf(n) + 1 || Infinity;
  const lines = [...rows, ...columns];
  return Math.min(...lines.map((line) => Math.max(...line.map(turnOf))));
}

const turns = boards.map(winningTurn);
const first = Math.min(...turns);
println!("Board {} wins on draw {first}.", turns.indexOf(first) + 1);
