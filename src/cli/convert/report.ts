// What `convert` says: its progress, each call that it left, and each that may now differ.
import { isatty } from "node:tty";
import type { ConsoleCall } from "../../convert/console-calls.js";
import type { Converted, Left } from "../../convert/convert.js";
import { DIFFERENCES, type Difference } from "../../convert/pieces.js";
import type { Source } from "../../transform/analyze/source.js";
import { err, out, counted } from "../output.js";

/** A smaller project is done before a count could be read. */
const MIN_FILES_FOR_PROGRESS = 20;
const ERASE_ROW = "\r\x1b[K";

/** Below this share of calls that gain a format, converting is hardly worth a build step. */
const MIN_GAINING_SHARE = 0.25;

const CLOSED_PIPE = `A macro ends the program with status 141 once its reader has gone, as in \`tool | head -1\`,
so the work after it is not done. To go on, as the console does, start the program with:

  import { stdout } from "printbang";
  stdout.onBrokenPipe = "ignore";

--exact converts nothing in a package that lacks that line.
`;

const NO_GAIN = `This project gains little or nothing from converting. If its trouble is output that
process.exit cuts off, \`import "printbang"\` in its entry file is enough.`;

function placeOf({ node }: ConsoleCall, { filename, lines }: Source): string {
  const line = lines.lineOf(node.getStart());
  return `${filename}:${line + 1}:${node.getStart() - lines.range(line).start + 1}`;
}

export class ConvertReport {
  readonly #showsProgress: boolean;
  /** The places of the calls that have each difference. */
  readonly #differences: Map<Difference, string[]> = new Map();
  readonly #lines: string[] = [];
  #converted: number = 0;
  #gaining: number = 0;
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

  /** Puts the warning about a closed pipe first, since no other difference loses work. */
  warnOfClosedPipe(): void {
    this.#lines.unshift(CLOSED_PIPE);
  }

  add(source: Source, converted: Converted[], left: Left[]): void {
    this.#converted += converted.length;
    this.#gaining += converted.filter(({ gainsFormat }) => gainsFormat).length;
    this.#left += left.length;
    if (converted.length > 0) this.#files++;
    for (const call of converted) {
      for (const difference of call.differences) {
        const places = this.#differences.get(difference) ?? [];
        places.push(placeOf(call, source));
        this.#differences.set(difference, places);
      }
    }
    for (const call of left)
      this.note(`${placeOf(call, source)}: left ${call.callee}: ${call.reason}`);
  }

  finish(isDryRun: boolean): void {
    this.progress();
    const lines = [...this.#lines];
    for (const [difference, places] of this.#differences) {
      lines.push(`In ${counted(places.length, "call")}, ${DIFFERENCES[difference]}:`);
      lines.push(places.map((place) => `  ${place}`).join("\n"));
    }
    const total = counted(this.#converted + this.#left, "call");
    lines.push(
      `${isDryRun ? "Would convert" : "Converted"} ${this.#converted} of ${total}, in ${counted(this.#files, "file")}.`,
    );
    if (this.#converted > 0) {
      lines.push(
        `${this.#gaining} of those gained a format that names or lays out a value.`,
        ...(this.#gaining < MIN_GAINING_SHARE * this.#converted ? [NO_GAIN] : []),
        "A macro throws where a write fails otherwise, as on a full disk, which the console ignores.",
        "No command undoes a conversion: the way back is version control.",
      );
    }
    out.write(`${lines.join("\n")}\n`);
  }
}
