// Turns the columns of a long table into one straight-line function for everyday rows. It cuts a
// line and reads its cells in place, with the keys written out and a call site for each column.
//
// The function returns `undefined` for a row that it is not sure of, and `Rows` and `RecordLayout`
// then decide. Only numbers, our own names and keys that are plain words are written into it.
import { generate } from "../format/generate.js";
import type { ReadLine } from "../io/lines.js";
import { keyOf } from "../parse/compilers/list-compiler.js";
import { Mismatch, SPACE } from "../parse/parser.js";
import { asString } from "../parse/scalars.js";
import { closingQuote, QUOTE } from "../parse/separators/quoted-cells.js";
import type { Column } from "./column.js";
import type { Dialect } from "./rows.js";
import { isRequired } from "./options.js";

/** A wider row would make a function that is too large to optimize. */
const MAX_WIDTH = 100;

/** Source that sets `start` and `end` to the text of cell `index`, and moves `at` past its separator. */
function cutCell(index: number, { separator, trim }: Dialect): string {
  const unit = separator.charCodeAt(0);
  const start = `start${index}`;
  const end = `end${index}`;
  const trimming = `while (${start} < ${end} && text.charCodeAt(${start}) === ${SPACE}) ${start}++;
    while (${start} < ${end} && text.charCodeAt(${end} - 1) === ${SPACE}) ${end}--;`;
  const isPlain = `text.charCodeAt(${start}) > ${QUOTE} && text.charCodeAt(${end} - 1) > ${SPACE}`;
  return `if (at > rowEnd) return;
    let ${start} = at, ${end};
    const isQuoted${index} = at < rowEnd && text.charCodeAt(at) === ${QUOTE};
    if (isQuoted${index}) {
      ${end} = closingQuote(text, ++${start});
      at = ${end} + 2;
      if (${end} < 0 || ${end} >= rowEnd) return;
      if (at <= rowEnd && text.charCodeAt(at - 1) !== ${unit}) return;
    } else {
      ${end} = text.indexOf(separator, at);
      if (${end} < 0 || ${end} > rowEnd) ${end} = rowEnd;
      at = ${end} + 1;
      if (${start} < ${end} && !(${isPlain})) {
        ${trim ? trimming : ""}
        if (${start} < ${end} && !(${isPlain})) return;
      }
    }`;
}

/** Source that reads the cell of the column at `position` into `value0`, `value1` or so on. */
function readCell({ index, readInPlace, field }: Column, position: number): string {
  const range = `start${index}, end${index}`;
  const cell = `isQuoted${index} ? text.slice(${range}).replaceAll('""', '"') : text.slice(${range})`;
  const text = field.parser === asString ? cell : `read${position}(${cell})`;
  return `const value${position} = start${index} === end${index}
      ? column${position}.readEmpty()
      : ${readInPlace ? `readInPlace${position}(text, ${range}) ??` : ""} (${text});
    if (value${position} instanceof Mismatch) return;`;
}

/** Returns `undefined` if the record has no straight-line form, or generated code is forbidden. */
export function compileRecord(
  columns: Column[],
  width: number,
  dialect: Dialect,
): ReadLine | undefined {
  // The fields from the first optional one on are assigned in turn, so that the keys keep their order.
  const firstOptional = columns.findIndex(({ field }) => !isRequired(field));
  const fixed = firstOptional < 0 ? columns : columns.slice(0, firstOptional);
  const assignsPrototype = columns
    .slice(fixed.length)
    .some(({ field }) => field.name === "__proto__");
  if (width > MAX_WIDTH || assignsPrototype) return undefined;
  const bindings: Record<string, unknown> = {
    separator: dialect.separator,
    closingQuote,
    Mismatch,
  };
  for (const [at, column] of columns.entries()) {
    bindings[`column${at}`] = column;
    bindings[`read${at}`] = column.readText;
    bindings[`readInPlace${at}`] = column.readInPlace;
    bindings[`name${at}`] = column.field.name;
  }
  const assignments = columns.map(
    (_, at) => `if (value${at} !== undefined) row[name${at}] = value${at};`,
  );
  const source = `return function readRecord(text, at, rowEnd) {
    ${Array.from({ length: width }, (_, index) => cutCell(index, dialect)).join("\n")}
    for (; at < rowEnd; at++) if (text[at] !== separator) return;
    if (${columns.map(({ index }) => `start${index} === end${index}`).join(" && ")}) return;
    ${columns.map(readCell).join("\n")}
    const row = { ${fixed.map(({ field }, at) => `${keyOf(field.name!, at)}: value${at}`).join(", ")} };
    ${assignments.slice(fixed.length).join("\n")}
    return row;
  };`;
  return generate<ReadLine>(source, bindings);
}
