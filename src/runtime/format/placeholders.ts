// What the transform compiles a placeholder to. These run before the lock, and check the value.
// An everyday one waits as it is, and any other is formatted now, in the general way.
import { radix } from "./checked.js";
import { display } from "./display.js";
import { CAPITALS, DECIMAL, Field, PREFIX, RADIX, specOf, TEXT } from "./field.js";
import { cut, type Align } from "./layout.js";
import { scaledInteger } from "./number.js";

export type Radix = `${"#" | ""}${"x" | "X" | "o" | "b"}`;

function finished(text: string): Field {
  return new Field(TEXT, text, 0, 0, "", " ", false);
}

function paddedOther(
  value: unknown,
  width: number,
  align: Align,
  fill: string,
  sign: boolean,
): Field {
  if (typeof value === "boolean") return padded(String(value), width, align, fill);
  return finished(display(value, specOf(width, align, fill, sign)));
}

/** `{:>8}`, `{:*^9}`, `{:+05}` */
export function padded(
  value: unknown,
  width: number,
  align: Align = "",
  fill: string = " ",
  sign: boolean = false,
): Field {
  const isText = typeof value === "string";
  if (!isText && (!Number.isSafeInteger(value) || Object.is(value, -0)))
    return paddedOther(value, width, align, fill, sign);
  return new Field(isText ? TEXT : DECIMAL, value as string | number, 0, width, align, fill, sign);
}

function roundedOther(
  value: unknown,
  precision: number,
  width: number,
  align: Align,
  fill: string,
  sign: boolean,
): Field {
  if (typeof value === "string") return padded(cut(value, precision), width, align, fill);
  return finished(display(value, { precision, ...specOf(width, align, fill, sign) }));
}

/** `{:.2}`, `{:>10.3}` */
export function rounded(
  value: unknown,
  precision: number,
  width: number = 0,
  align: Align = "",
  fill: string = " ",
  sign: boolean = false,
): Field {
  const scaled = typeof value === "number" ? scaledInteger(value, precision) : Number.NaN;
  if (Number.isNaN(scaled)) return roundedOther(value, precision, width, align, fill, sign);
  return new Field(DECIMAL, scaled, precision, width, align, fill, sign);
}

function radixOther(
  value: unknown,
  type: Radix,
  placeholder: string,
  width: number,
  align: Align,
  fill: string,
  sign: boolean,
): Field {
  const options = { type: type.slice(-1) as "x", alternate: type.length > 1, placeholder };
  return finished(radix(value, Object.assign(specOf(width, align, fill, sign), options)));
}

function optionOf(type: Radix): number {
  const letter = type.charCodeAt(type.length - 1);
  return (
    (letter === 98 ? 1 : letter === 111 ? 3 : letter === 88 ? 4 + CAPITALS : 4) +
    (type.length > 1 ? PREFIX : 0)
  );
}

/** `{:02x}`, `{:#010b}`. `placeholder` is for the error if `value` is no integer. */
export function inRadix(
  value: unknown,
  type: Radix,
  placeholder: string,
  width: number = 0,
  align: Align = "",
  fill: string = " ",
  sign: boolean = false,
): Field {
  if (!Number.isSafeInteger(value))
    return radixOther(value, type, placeholder, width, align, fill, sign);
  return new Field(
    RADIX,
    value as number,
    type === "x" ? 4 : optionOf(type),
    width,
    align,
    fill,
    sign,
  );
}
