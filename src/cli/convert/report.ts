// What `convert` says: its progress, each call that it left, and a summary.
import { isatty } from "node:tty";
import type { Converted, Left } from "../../convert/convert.js";
import { DIFFERENCES, type Difference } from "../../convert/pieces.js";
import type { Source } from "../../transform/analyze/source.js";
import { err, out } from "../output.js";

/** A smaller project is done before a count could be read. */
const MIN_FILES_FOR_PROGRESS = 20;
const ERASE_ROW = "\r\x1b[K";

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export class Report {
  readonly #showsProgress: boolean;
  readonly #differences: Map<Difference, number> = new Map();
  readonly #lines: string[] = [];
  #converted: number = 0;
  #left: number = 0;
  #files: number = 0;

  constructor(fileCount: number) {
    this.#showsProgress =
      fileCount >= MIN_FILES_FOR_PROGRESS && isatty(2) && process.env["TERM"] !== "dumb";
  }

  /** Replaces the row of progress. Without `text`, it erases it. */
  progress(text: string = ""): void {
    if (this.#showsProgress) err.write(ERASE_ROW + text);
  }

  note(text: string): void {
    this.#lines.push(text);
  }

  add({ filename, lines }: Source, converted: Converted[], left: Left[]): void {
    this.#converted += converted.length;
    this.#left += left.length;
    if (converted.length > 0) this.#files++;
    for (const each of converted.flatMap(({ differences }) => [...differences]))
      this.#differences.set(each, (this.#differences.get(each) ?? 0) + 1);
    for (const { node, callee, reason } of left) {
      const line = lines.lineOf(node.getStart());
      this.note(
        `${filename}:${line + 1}:${node.getStart() - lines.range(line).start + 1}: left ${callee}: ${reason}`,
      );
    }
  }

  finish(isDryRun: boolean): void {
    this.progress();
    const total = counted(this.#converted + this.#left, "call");
    const lines = [
      ...this.#lines,
      `${isDryRun ? "Would convert" : "Converted"} ${this.#converted} of ${total}, in ${counted(this.#files, "file")}.`,
    ];
    if (this.#differences.size > 0)
      lines.push("They print the same, but for these cases, which --exact rules out:");
    for (const [kind, count] of this.#differences)
      lines.push(`  ${counted(count, "call")}: ${DIFFERENCES[kind]}`);
    out.write(`${lines.join("\n")}\n`);
  }
}
