import { rangeOf, type TS } from "../compiler.js";
import { insertion, type Problem } from "../diagnostic.js";
import type { FixedText } from "./format-literal.js";

const PRINTF = /%%|%(-?)(\+?)(0?)(\d*)(\.\d+)?l{0,2}([sdifuxXoeEjO])/g;

function toPlaceholder([
  ,
  left,
  sign,
  zero,
  width,
  precision,
  letter = "",
]: RegExpExecArray): string {
  const align = width && left ? "<" : width && letter === "s" ? ">" : "";
  const type = /[xXeE]/.test(letter) ? letter : /[joO]/.test(letter) ? "?" : "";
  const spec = [align, sign, zero, width, precision, type].join("");
  return spec ? `{:${spec}}` : "{}";
}

/** Advice for the habit that most likely left these positional arguments over. */
function adviceFor(
  unusedCount: number,
  texts: FixedText[],
  hasPlaceholders: boolean,
): Pick<Problem, "help" | "fix"> {
  const directives = texts.flatMap((text) =>
    [...text.text.matchAll(PRINTF)]
      .filter((match) => match[0] !== "%%")
      .map((match) => ({
        source: match[0],
        edit: {
          ...text.toSource({ start: match.index, end: match.index + match[0].length }),
          newText: toPlaceholder(match),
        },
      })),
  );
  if (directives.length > 0) {
    const [wrong, right] = [
      directives.map(({ source }) => source),
      directives.map(({ edit }) => edit.newText),
    ].map((all) => `\`${all.slice(0, 5).join(" ")}\``);
    const edits = directives.map(({ edit }) => edit);
    return {
      help: `${wrong} is printf's syntax; here it is ${right}`,
      fix: edits.length === unusedCount ? { title: "Use `{}` placeholders", edits } : undefined,
    };
  }
  const help = "arguments are not appended as by `console.log`; give each one a `{}` in the format";
  if (hasPlaceholders) return { help };
  const last = texts.at(-1)!;
  const added = " {}"
    .repeat(unusedCount)
    .slice(/(?:^|\s)$/.test(last.text) && texts.length === 1 ? 1 : 0);
  return { help, fix: insertion("Add a `{}` for each argument", last.body.end, added) };
}

export function unusedArguments(
  unused: TS.Expression[],
  texts: FixedText[],
  hasPlaceholders: boolean,
): Problem[] {
  if (unused.length === 0) return [];
  const { help, fix } = adviceFor(unused.length, texts, hasPlaceholders);
  return unused.map((argument, index) => ({
    code: "unused-argument",
    message: "this argument is never used",
    help,
    fix: index === 0 ? fix : undefined,
    ...rangeOf(argument),
  }));
}
