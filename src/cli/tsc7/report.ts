// Prints diagnostics and progress on stdout, as tsc does. The API formats only the diagnostics.
import { usesColour } from "../../project/source-problems.js";
import { out, counted } from "../output.js";
import { relativeName } from "../files.js";
import type { NativeConfig, NativeDiagnostic } from "./api.js";
import type { Tools } from "./project.js";

export class BuildReport {
  readonly errors: NativeDiagnostic[] = [];
  readonly #isPretty: boolean;
  readonly #isQuiet: boolean;

  constructor(options: NativeConfig["options"]) {
    this.#isPretty = Boolean(options["pretty"] ?? usesColour(1));
    this.#isQuiet = Boolean(options["quiet"]);
  }

  diagnostics(found: NativeDiagnostic[], { compiler, session }: Tools): void {
    const format = this.#isPretty
      ? compiler.formatDiagnosticsWithColorAndContext
      : compiler.formatDiagnostics;
    for (const diagnostic of compiler.sortAndDeduplicateDiagnostics(found)) {
      this.errors.push(diagnostic);
      if (!this.#isQuiet) out.write(format([diagnostic], session) + (this.#isPretty ? "\n" : ""));
    }
  }

  /** A line of `--verbose` or `--watch`. */
  status(text: string): void {
    const time = new Date().toLocaleTimeString("en-US", {
      hour: "2-digit",
      minute: "2-digit",
      second: "2-digit",
    });
    out.write(`${this.#isPretty ? `[${this.#grey(time)}]` : `${time} -`} ${text}\n\n`);
  }

  summary(): void {
    const { errors } = this;
    if (!this.#isPretty || this.#isQuiet || errors.length === 0) return;
    const files = [...new Set(errors.flatMap(({ fileName }) => fileName ?? []))]
      .sort()
      .map((file) => {
        const own = errors.filter(({ fileName }) => fileName === file);
        return {
          count: own.length,
          place: relativeName(".", file) + this.#grey(`:${own[0]!.startPosition!.line + 1}`),
        };
      });
    const [first, second] = files;
    const where = !first
      ? "."
      : second
        ? ` in ${files.length} files.`
        : errors.length === 1
          ? ` in ${first.place}`
          : ` in the same file, starting at: ${first.place}`;
    const table = second
      ? `Errors  Files\n${files.map(({ count, place }) => `${String(count).padStart("Errors".length)}  ${place}\n`).join("")}\n`
      : "";
    out.write(`\nFound ${counted(errors.length, "error")}${where}\n\n${table}`);
  }

  #grey(text: string): string {
    return `\x1b[90m${text}\x1b[0m`;
  }
}
