// One line of ranges, such as "1-3, 7-7, 10-14".
import { input, println, type Int, type Split } from "printbang";

type Range = Split<[Int, Int], "-">;

const ranges = input!<Split<Range[], ",">>("Pages: ");
const count = ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0);
println!("{count} pages in {ranges:?}");
