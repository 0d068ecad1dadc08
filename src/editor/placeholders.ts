import type { Source } from "../transform/analyze/analyze.js";
import { FixedText, partsOf } from "../transform/analyze/format-literal.js";
import { ts, withoutParentheses } from "../transform/compiler.js";
import { parseFormat } from "../transform/format-string.js";
import type { Range } from "../transform/text.js";

/** Where each well-formed placeholder stands, also in a call that has other errors. */
export function placeholdersIn({ sites }: Source): Range[] {
  return sites.flatMap(({ macro, node }) => {
    const hasFormat =
      macro.format === "required" ||
      macro.format === "optional" ||
      macro.input?.takes === "pattern";
    const format = hasFormat && ts.isCallExpression(node) && node.arguments[macro.writer ? 1 : 0];
    const parts = (format && partsOf(withoutParentheses(format))) || [];
    return parts
      .filter((part) => part instanceof FixedText)
      .flatMap((text) =>
        parseFormat(text.text).items.flatMap((item) =>
          typeof item === "string" ? [] : text.toSource(item),
        ),
      );
  });
}
