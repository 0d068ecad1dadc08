/** A placeholder's options, as the transform read them. */
export interface Spec {
  /** The placeholder as written, where a value can fail to fit it. */
  placeholder?: string;
  fill?: string;
  align?: "<" | "^" | ">";
  sign?: boolean;
  alternate?: boolean;
  zero?: boolean;
  width?: number;
  precision?: number;
  type?: "x" | "X" | "o" | "b" | "e" | "E";
}

function unitsAt(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? 2 : 1;
}

function pad(text: string, spec: Spec, align: Spec["align"]): string {
  let missing = spec.width ?? 0;
  for (let index = 0; index < text.length && missing > 0; index += unitsAt(text, index)) missing--;
  if (missing === 0) return text;
  const before = align === ">" ? missing : align === "^" ? missing >> 1 : 0;
  const fill = spec.fill ?? " ";
  return fill.repeat(before) + text + fill.repeat(missing - before);
}

/** Cuts and pads text, counting code points. */
export function padText(text: string, spec: Spec): string {
  if (spec.precision !== undefined) {
    let end = 0;
    for (let kept = 0; kept < spec.precision && end < text.length; kept++)
      end += unitsAt(text, end);
    text = text.slice(0, end);
  }
  return pad(text, spec, spec.align);
}

/** Signs and pads a number. Zeros go between the prefix and the digits. */
export function padNumber(
  negative: boolean,
  digits: string,
  spec: Spec,
  prefix: string = "",
): string {
  const head = (negative ? "-" : spec.sign && digits !== "NaN" ? "+" : "") + prefix;
  if (spec.width === undefined) return head + digits;
  if (spec.zero) return head + digits.padStart(spec.width - head.length, "0");
  return pad(head + digits, spec, spec.align ?? ">");
}
