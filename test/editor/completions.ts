// What tsserver and the language server must both complete. `‸` marks the cursor.
const SCAN = 'import { scan } from "printbang";';

const TYPES = ["x", "X", "o", "b", "e", "E", "%", "c", "x?", "X?"];
/** A character takes no precision. */
const AFTER_PRECISION = TYPES.filter((type) => type !== "c");

export const COMPLETIONS = [
  ['const r = { a: { x: 1, y: 2, "z z": 3 } }; print!("{r.a.‸}");', ["x", "y"]],
  ['import { print } from "printbang"; let a; print!("{‸}"); { let b; }', ["a"]],
  ['let a; print!("{‸", { key: 1 });', ["key", "a"]],
  ['let name; print!("{{{na‸', ["name"]],
  ['let a; print!("{a:>8.2‸");', ["?", ...AFTER_PRECISION]],
  ['let a; print!("{a:>8,‸");', ["?", ".2", ".*", "%"]],
  ['let w, $w; print!("{:.‸}");', ["?", "<", "^", ">", ...AFTER_PRECISION, "w$"]],
  [`${SCAN} let a; scan!<{ x: string; y: string }>("{x},{‸");`, ["x", "y"]],
  [`${SCAN} scan!<{ x: string }>("{x:‸}");`, ["x", "o", "b", "*", "2", ">4"]],
  [`${SCAN} scan!("{:2‸}");`, ["x", "o", "b"]],
  ['let a; print!("{{‸");', undefined],
  ['let a; print!("{a} \\u{‸1F40E}");', undefined],
  ['let a; print!("{}", "{‸");', undefined],
];
