// The refactorings from `console.log` and its like to macros: for one call, or for a whole file.
import { MACRO_FOR, type ConsoleCall } from "../../convert/console-calls.js";
import { Converter, type Converted, type ConverterOptions } from "../../convert/convert.js";
import type { Source } from "../../transform/analyze/source.js";
import { rangeOf } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import { action, touches, type Action } from "./action.js";

/** Whether the selected lines mention such a call. This text search saves parsing a file with no macro. */
export function mayBeOnConsoleCall(code: string, { start, end }: Range): boolean {
  const lineEnd = code.indexOf("\n", end);
  const lines = code.slice(
    code.lastIndexOf("\n", start - 1) + 1,
    lineEnd < 0 ? undefined : lineEnd,
  );
  return [...MACRO_FOR.keys()].some((callee) => lines.includes(callee.replace("process.", "")));
}

export function convertConsole(source: Source, range: Range, options: ConverterOptions): Action[] {
  // Plain JavaScript may run with no build, and a macro would break it.
  if (source.parsed.isJavaScript && source.sites.length === 0) return [];
  const converter = new Converter(source, options);
  const convertible = (calls: ConsoleCall[]): Converted[] =>
    calls.map((each) => converter.convert(each)).filter((each) => "macro" in each);
  const [one] = convertible(
    converter.calls.filter(({ node }) => touches(rangeOf(node), range)).slice(-1),
  );
  if (!one) return [];
  const actions = [
    action("convert", `Convert ${one.callee} to ${one.macro}!`, () => converter.edits([one])),
  ];
  if (converter.calls.length > 1)
    actions.push(
      action("convert-all", "Convert all console calls in this file", () =>
        converter.edits(convertible(converter.calls)),
      ),
    );
  return actions;
}
