import { expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { mayUseMacros } from "../../src/transform/prefilter.js";
import { evaluate, evaluatePlain } from "../support/program.js";

const findings = (source) =>
  transform(`let x; ${source}`).diagnostics.map(({ severity, help }) => [severity, help]);

test.each([
  ['println!("{who}", who = "Bob")', "{ who: value }"],
  ['println!(r"a\\b")', "String.raw"],
  ['println!(r#"a "b" {}"#, 1)', "String.raw"],
  ['println!("{}", &x)', "remove the `&`"],
  ['print!("a"); io::stdout().flush().unwrap();', "flush!()"],
  ['print!("a"); std::io::stdin().read_line(&mut x);', "input!()"],
  ['writeln!(x, "a")?;', "remove the `?`"],
  ['println!("{:?}", vec![0; 3])', "Array(n)"],
  ['println!(f"{x}")', "remove the `f`"],
  ['println!("{x=}")', "x={x:?}"],
  ['println!("{!r}", x)', "`{:?}`"],
  ['println!("{:.2,}", x)', "{:>14,.2}"],
  ['println!("{:%.1}", x)', "{:>6.1%}"],
  ['println!("{:+c}", x)', "remove the `+`"],
  ['println!("{:#c}", x)', "remove the `#`"],
  ['println!("{:,c}", x)', "remove the `,`"],
  ['println!("{:4.2c}", x)', "remove the `.2`"],
  ['println!("%c", x)', "`{:c}`"],
  ['println!("a", end="")', "`print!`"],
  ['println!("{} {}", 1, 2, sep=",")', "separator"],
  ['println!("%s" % x)', '`"{}", x`'],
  ['println!("{}".format(x))', '`"{}", x`'],
  ['println!("${x + 1}")', "backticks"],
  ["input!<int>()", "`Int`?"],
  ["input!<Number>()", "`number`?"],
  ['import { input } from "printbang"; input<number>!("a")', "`input!<number>(…)`"],
  ['input!("Name: ", "app")', "ask!"],
  ['input!("Name: ", { default: "app" })', "ask!"],
])("%s is one error, whose help holds %s", (source, help) => {
  expect(findings(source)).toEqual([["error", expect.stringContaining(help)]]);
});

test.each([
  ['input<number>!("a")', "`input!<number>(…)`"],
  ['import { println } from "printbang"; println!("{}", input("a")); print();', "`input!`"],
])("%s is one warning, whose help holds %s", (source, help) => {
  expect(findings(source)).toEqual([["warning", expect.stringContaining(help)]]);
});

test("a format over two lines in quotes is told of backticks", () => {
  expect(findings('println!("a\n b");')[0][1]).toContain("backticks");
});

test.each([
  ['panic!("a")', "throw"],
  ["todo!()", "throw"],
  ["assert!(x)", "node:assert"],
  ["assert_eq!(x, 1)", "deepStrictEqual"],
  ["x = vec![1, 2]", "array"],
  ["x = vec![0; 2]", "array"],
  ['x = concat!("a", "b")', "`+`"],
  ['printf!("%d", 1)', "`print!`"],
  ["input!().unwrap()", "throws"],
  ['writeln!(x, "a").expect("b")', "`ok`"],
  ['x = prompt!("a")', "input!"],
])("%s is one warning, whose help holds %s", (source, help) => {
  expect(findings(source)).toEqual([["warning", expect.stringContaining(help)]]);
});

test.each([
  ['let who; print!("{}", who = "Bob"); print!("{who}")', "BobBob"],
  ['const x = 1; print!("${x}")', "$1"],
  ['print!("a\\\n  b")', "a  b"],
])("%j warns, and still prints %j", (source, stdout) => {
  const { code, diagnostics } = transform(source);
  expect(diagnostics.map(({ severity }) => severity)).toEqual(["warning"]);
  expect(evaluatePlain(code).stdout).toBe(stdout);
});

test.each([
  ['print!("a {} " + "b {}", 1, 2)', "a 1 b 2"],
  ["print!(('{:' /* c */ + '>3}') + (` ${1}` + '{}'), 2, 3)", "  2 13"],
  ["print!(String.raw`\\u\\n${1}\\\n {}` + '\\n', 2)", "\\u\\n1\\\n 2\n"],
  ['const x = 1; print!("${x:} ${x:.1} ${}", (x))', "$1 $1.0 $1"],
  ['print!("${x}", { x: 1 })', "$1"],
  ['let x; print!("{}", (x = 1))', "1"],
  ['print!("a\\\nb"); print!(`\\\\\n c`)', "ab\\\n c"],
  ['const panic = (a) => print!("{a}"); panic!(1)', "1"],
  ['void prompt!("a"); (prompt!("b"), 1); true && prompt!("c")', "abc"],
])("%j has no finding, and prints %j", (source, stdout) => {
  expect(evaluate(source).stdout).toBe(stdout);
});

test("a fault in a joined or raw format is marked exactly", () => {
  const source = 'print!("\\n{}" + String.raw`\\n{:q}`, 1, 2)';
  const [{ start, end }] = transform(source).diagnostics;
  expect(source.slice(start, end)).toBe("q");
});

test("a foreign name without its `!` loads no compiler", () => {
  expect(mayUseMacros("assert(!(a)); x.concat!(1); mypanic!(); if (env !== 1) vec[0]")).toBe(false);
});
