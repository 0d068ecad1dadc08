// Writes the Markdown for one export, as exports.js describes it.
import { format } from "prettier";
import { membersOf } from "./exports.js";

const SIGNATURE_WIDTH = 88;

export const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const oneLine = (text) => text.replace(/\s*\n\s*/g, " ");
/** Joins the lines of each paragraph, and keeps those of a list. */
const unwrap = (text) => text.replace(/(?<!\n)\n(?!\n|- ) */g, " ");

export function sentenceList(items) {
  return new Intl.ListFormat("en-GB").format(items);
}

/** The page says once what all reads and writes may throw. */
const isSpecific = (thrown) =>
  !/^`IoError` if (?:the (?:write|read|system) fails|a write fails\.)|^`ParseError` if the input is not valid/.test(
    thrown,
  );

/** Returns the summary and what is thrown, on one line. */
export function brief({ name, summary, throws }) {
  if (!summary) throw new Error(`${name} needs a doc comment, for docs/api.md`);
  return oneLine([summary, ...throws.filter(isSpecific).map((text) => `Throws ${text}`)].join(" "));
}

/** Breaks a long signature into lines. Prettier needs a declaration, so a call gets a stand-in. */
async function wrap(signature) {
  if (signature.length <= SIGNATURE_WIDTH) return signature;
  const options = { parser: "typescript", printWidth: SIGNATURE_WIDTH, semi: false };
  if (signature.startsWith("type ")) return (await format(signature, options)).trimEnd();
  const [callee] = /^[^<(]+/.exec(signature);
  const standIn = "function f";
  const text = await format(signature.replace(callee, standIn), options);
  return text.replace(standIn, callee).trimEnd();
}

/** Returns the list of members. Those that come from one of `bases` are only named. */
function members({ name, type }, bases) {
  if (!type) return [];
  const base = bases.find((each) => each.name !== name && type.isAssignableTo(each.type));
  const baseNames = base ? membersOf(base.type).map((member) => member.name) : [];
  const isOwn = (member) =>
    !(baseNames.includes(member.name) && (member.isInherited || member.owner === base.name)) &&
    // The class behind every reader has two more methods, which only macros call.
    member.owner !== "ReaderHandle";
  const rows = membersOf(type)
    .filter(isOwn)
    .map(
      (member) =>
        `- ${code(member.signature)}: ${brief({ ...member, name: `${name}.${member.name}` })}`,
    );
  const isPlain = (member) => !member.startsWith("[");
  return [
    base && `As a \`${base.name}\`, it has ${sentenceList(baseNames.filter(isPlain).map(code))}.`,
    rows.join("\n"),
  ];
}

function throwsList(throws) {
  const items = throws.map(oneLine);
  if (items.length <= 1) return items.map((text) => `**Throws** ${text}`);
  return ["**Throws**", items.map((text) => `- ${text}`).join("\n")];
}

/** Returns all that stands under an export's heading. */
export async function body(item, bases) {
  const { name, summary, example, signatures, throws } = item;
  if (!summary) throw new Error(`${name} needs a doc comment, for docs/api.md`);
  // A type shows in the example of what takes or returns it, unless macros read it.
  const showsExample = item.kind !== "type" || ["Int", "Day", "Split"].includes(name);
  if (showsExample && !example) throw new Error(`${name} needs an @example, for docs/api.md`);
  // The page says once what a tag is.
  const lines = await Promise.all(
    signatures.filter((each) => !each.includes("TemplateStringsArray")).map(wrap),
  );
  const parts = [
    ["```ts signature", ...lines, "```"].join("\n"),
    unwrap(summary),
    ...members(item, bases),
    showsExample && example,
    ...throwsList(throws.filter(isSpecific)),
  ];
  return parts.filter(Boolean).join("\n\n");
}
