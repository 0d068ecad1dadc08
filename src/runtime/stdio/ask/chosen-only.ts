import { Mismatch, type Parser } from "../../parse/parser.js";

/** Stands for a type that text cannot hold, in an `ask!` whose choices hold their own values. */
export const chosenOnly: Parser<never> = {
  expected: "one of the choices",
  parse: () => new Mismatch(),
};
