// Refuses options of `ask!` that make no sense.
import { debug } from "../../format/debug.js";
import { graphemes } from "../../format/graphemes.js";
import { Mismatch, type Parser } from "../../parse/parser.js";
import type { Abortable, AnyChoice, Schema } from "./options.js";

/** Stands for a type that text cannot hold, in an `ask!` whose choices hold their own values. */
export const chosenOnly: Parser<never> = {
  expected: "one of the choices",
  parse: () => new Mismatch(),
};

/** The options as the runtime sees them, whatever the type of the result. */
export interface QuestionOptions {
  default?: unknown;
  check?: ((value: unknown) => boolean | string | PromiseLike<boolean | string>) | undefined;
  schema?: Schema | undefined;
  choices?: readonly AnyChoice[] | undefined;
  multiple?: boolean | undefined;
  hidden?: boolean | undefined;
  mask?: string | undefined;
  initial?: string | undefined;
  from?: "terminal" | undefined;
  signal?: Abortable | undefined;
}

/** Each option with those that it cannot be used with. */
const EXCLUDED = {
  multiple: ["schema", "hidden", "mask", "initial"],
  initial: ["default", "choices", "hidden", "mask"],
  mask: ["choices"],
} satisfies Record<string, (keyof QuestionOptions)[]>;

function refuse(option: string, wanted: string, value: unknown): never {
  throw new TypeError(`the ${option} of ask! must be ${wanted}, not ${debug(value)}`);
}

function isChoice(choice: unknown): boolean {
  return typeof choice === "string" || (Object(choice) === choice && "value" in (choice as object));
}

function checkChoices({ choices, schema }: QuestionOptions): void {
  if (!choices) return;
  const isList: boolean = Array.isArray(choices);
  if (!isList || choices.length === 0)
    refuse("choices", "one or more strings, or objects with a value", choices);
  const wrong = choices.findIndex((choice) => !isChoice(choice));
  if (wrong >= 0) refuse("choices", "strings, or objects with a value", choices[wrong]);
  if (choices.every((choice) => typeof choice !== "string" && choice.disabled))
    throw new TypeError("ask! has nothing to choose from: all of its choices are disabled");
  if (schema && choices.some((choice) => typeof choice !== "string"))
    throw new TypeError("ask! cannot pass a choice's value through a schema; use check");
}

/** Returns `given` as options, or throws a `TypeError` that says what is wrong. */
export function checkOptions(given: unknown, parser: Parser<unknown>): QuestionOptions {
  if (typeof given !== "object" || given === null) refuse("options", "an object", given);
  const options = given as QuestionOptions;
  const { schema, from, mask, initial, multiple, choices } = options;
  checkChoices(options);
  if (parser === chosenOnly && (choices?.some((choice) => typeof choice === "string") ?? true))
    refuse("choices", "objects with a value, since its type cannot be read from text", choices);
  if (schema && !schema["~standard"]) refuse("schema", "a Standard Schema", schema);
  if (from !== undefined && from !== "terminal") refuse('"from"', '"terminal"', from);
  if (initial !== undefined && typeof initial !== "string") refuse("initial", "a string", initial);
  if (mask !== undefined && (typeof mask !== "string" || [...graphemes(mask)].length !== 1))
    refuse("mask", "one character", mask);
  if (multiple && !choices && !parser.menuLabels)
    throw new TypeError(
      "ask! with multiple needs choices, or a type of string literals or an enum",
    );
  const has = (name: keyof QuestionOptions): boolean =>
    options[name] !== undefined && (name === "default" || options[name] !== false);
  for (const [name, others] of Object.entries(EXCLUDED)) {
    const other = has(name as keyof QuestionOptions) && others.find(has);
    if (other) throw new TypeError(`ask! cannot have both ${name} and ${other}`);
  }
  return options;
}
