import type { Align } from "./layout.js";
import { padNumber, padText, type Spec } from "./spec.js";

/** The kinds of field. Its option is the places of a `DECIMAL`, and for a `RADIX` the bits of a digit. */
export const TEXT = 0;
export const DECIMAL = 1;
export const RADIX = 2;

/** Flags in the option of a `RADIX`. */
export const CAPITALS = 8;
export const PREFIX = 16;

export function specOf(width: number, align: Align, fill: string, sign: boolean): Spec {
  return { width, align, fill, sign, zero: align === "0" };
}

/** A checked value with its options: text, or a safe integer. Copies of the runtime share this shape. */
export class Field {
  readonly kind: number;
  readonly value: string | number;
  readonly option: number;
  readonly width: number;
  readonly align: Align;
  readonly fill: string;
  readonly sign: boolean;

  constructor(
    kind: number,
    value: string | number,
    option: number,
    width: number,
    align: Align,
    fill: string,
    sign: boolean,
  ) {
    this.kind = kind;
    this.value = value;
    this.option = option;
    this.width = width;
    this.align = align;
    this.fill = fill;
    this.sign = sign;
  }

  toString(): string {
    const { value, option } = this;
    const spec = specOf(this.width, this.align, this.fill, this.sign);
    if (typeof value === "string") return padText(value, spec);
    const magnitude = Math.abs(value);
    if (this.kind === RADIX) {
      const digits = magnitude.toString(1 << (option & 7));
      const prefix = option & PREFIX ? `0${" b ox"[option & 7]}` : "";
      return padNumber(value < 0, option & CAPITALS ? digits.toUpperCase() : digits, spec, prefix);
    }
    const digits = `${magnitude}`.padStart(option + 1, "0");
    return padNumber(
      1 / value < 0,
      option ? `${digits.slice(0, -option)}.${digits.slice(-option)}` : digits,
      spec,
    );
  }
}
