// What tsserver and the language server must both do. `‸` marks the cursor.
const SCAN = 'import { scan } from "printbang";';
const ASK = 'import { ask } from "printbang";';

/** Before and after a rename to `z`. */
export const RENAMES = [
  ['let ‸a = { a: 1 }; print!("{a.a}");', 'let z = { a: 1 }; print!("{z.a}");'],
  [
    'for (const r of [{ a: { a: 1 } }]) print!("{r.a.‸a:>4} {}", r.a.a);',
    'for (const r of [{ a: { z: 1 } }]) print!("{r.a.z:>4} {}", r.a.z);',
  ],
  [
    'class A { ‸a = 1; f() { print!("{this.a}"); } }',
    'class A { z = 1; f() { print!("{this.z}"); } }',
  ],
  [
    'let a = 1; const r = { a }; print!("{r.‸a} {a}");',
    'let z = 1; const r = { z }; print!("{r.z} {z}");',
  ],
  [
    'let ‸a = 1; print!("{a} {0:a$.a$} {{a}} a", a);',
    'let z = 1; print!("{z} {0:z$.z$} {{a}} a", z);',
  ],
  ['(a: number) => print!("{:‸a$}", 1);', '(z: number) => print!("{:z$}", 1);'],
  [
    'let ‸a; print!("{a}"); { let a; print!("{a}"); }',
    'let z; print!("{z}"); { let a; print!("{a}"); }',
  ],
  ['let a; print!("{‸a}", { a: a });', 'let a; print!("{z}", { z: a });'],
  ['let a; print!("{a}", { ‸a: a });', 'let a; print!("{z}", { z: a });'],
  [
    'let ‸a; print!("{a}", { a: a }); print!("{a}");',
    'let z; print!("{a}", { a: z }); print!("{z}");',
  ],
  ['let ‸a; print!("{a}", { a });', 'let z; print!("{z}", { z });'],
  ['let a; print!("{‸a}", { a });', 'let z; print!("{z}", { z });'],
  ['let ‸a; print!("{a} {:?}", { a: 1 });', 'let z; print!("{z} {:?}", { a: 1 });'],
  ['let ‸a; print!("\\u{1F40E}\\n\\x7b\\x61} {a}");', 'let z; print!("\\u{1F40E}\\n\\x7bz} {z}");'],
  ["let a; print!(`${a}\r\n{‸a}`); print!`{a}`;", "let z; print!(`${z}\r\n{z}`); print!`{a}`;"],
  ['let ‸a; print!("{a} " + String.raw`\\d{a}`);', 'let z; print!("{z} " + String.raw`\\d{z}`);'],
  ['let ‸a; print!("{a}"); if (', 'let z; print!("{z}"); if ('],
  [
    `${ASK} let ‸retries; ask!("{retries}", { retries: 1 });`,
    `${ASK} let z; ask!("{z}", { retries: 1 });`,
  ],
  [`${SCAN} scan!<{ a: string }>("{‸a:*};").a;`, `${SCAN} scan!<{ z: string }>("{z:*};").z;`],
  [
    `${SCAN} let a; scan!<{ a: string }>("{‸a}").a;`,
    `${SCAN} let a; scan!<{ z: string }>("{z}").z;`,
  ],
  [
    `${SCAN} let ‸a; scan!<{ a: string }>("{a}"); print!("{a}");`,
    `${SCAN} let z; scan!<{ a: string }>("{a}"); print!("{z}");`,
  ],
];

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
