// Finds the header of a table: the first row that names every required field, at some separator.
import { lazyPattern } from "../format/lazy-pattern.js";
import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { isRequired, type CsvOptions, type RowField } from "./options.js";
import { areEmpty, type Rows } from "./rows.js";

const SEPARATORS = [",", ";", "\t", "|"];
const MAX_ROWS_SEARCHED = 100;
const MAX_NAMES_SHOWN = 20;
/** What names may differ in. The last is the dot that a Turkish İ keeps in lower case. */
const IGNORED = /* @__PURE__ */ lazyPattern("[\\s\\p{Cf}_.()[\\]{}-]|(?<=i)\\u0307", "gu");

export interface Header {
  /** The rows below the header. */
  rows: Rows;
  names: string[];
  /** The column of each field, if it has one. */
  indexes: (number | undefined)[];
  /**
   * Returns an error if the row that was just read names more fields, as where a title such as
   * `Date,2024-03-31` names the only required one. Undefined once no row can.
   */
  compareWith: ((cells: string[]) => ParseError | undefined) | undefined;
}

/** One row, cut at one separator. */
interface Candidate {
  rows: Rows;
  cells: string[];
  /** For each field, the columns that match it best. */
  matches: number[][];
  /** How many fields have a column. */
  score: number;
}

/** Going through upper case makes `ß` and `SS` equal. */
function fold(name: string): string {
  return name.normalize("NFKC").toUpperCase().toLowerCase().replace(IGNORED(), "");
}

/** Returns the indexes of each text. */
function indexesByText(texts: string[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  for (const [index, text] of texts.entries())
    if (text !== "" && !indexes.get(text)?.push(index)) indexes.set(text, [index]);
  return indexes;
}

function listOf(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map(excerpt).join(", ");
  return names.length > MAX_NAMES_SHOWN ? `${shown}, …` : shown;
}

/** The one that names more fields comes first, and then the one with more cells. */
function byCloseness(a: Candidate, b: Candidate): number {
  return b.score - a.score || b.cells.length - a.cells.length;
}

class HeaderSearch {
  readonly #fields: readonly RowField[];
  /** For each field, its own name and then its others. */
  readonly #names: string[][];
  readonly #ownNames: Set<string | undefined>;
  readonly #separators: string[];
  #closest: Candidate | undefined = undefined;
  /** A fault that may have hidden the header. */
  #openQuote: ParseError | undefined = undefined;

  constructor(fields: readonly RowField[], { columns = {}, separator }: CsvOptions) {
    const others = new Map(Object.entries(columns));
    this.#fields = fields;
    this.#names = fields.map(({ name }) => [name!, others.get(name!) ?? []].flat());
    this.#ownNames = new Set(fields.map(({ name }) => name));
    this.#separators = separator === undefined ? SEPARATORS : [separator];
  }

  find(rows: Rows): Header {
    for (let count = 0; count < MAX_ROWS_SEARCHED; count++) {
      const candidates: Candidate[] = [];
      for (const separator of this.#separators) {
        const ahead = rows.peek({ separator, trim: true });
        const cells = this.#tryRow(ahead);
        if (cells === undefined) throw this.#missingHeader(rows);
        if (cells.length > 0) candidates.push(this.#match(ahead, cells));
      }
      const header = candidates.sort(byCloseness).find((each) => this.#isHeader(each));
      this.#noteIfClosest(candidates[0]);
      // A title's cell may have several lines, which only its own separator shows.
      const longest = candidates.sort((a, b) => b.rows.text.length - a.rows.text.length)[0];
      const chosen = header ?? longest;
      if (chosen) {
        rows = rows.withDialect({ ...rows.dialect, separator: chosen.rows.dialect.separator });
        rows.next();
      } else rows.skipLine();
      if (header) return this.#headerOf(header, rows);
    }
    throw this.#missingHeader(rows);
  }

  #headerOf(candidate: Candidate, rows: Rows): Header {
    const { line } = rows;
    const compareWith = (cells: string[]): ParseError | undefined => {
      if (rows.line >= line + MAX_ROWS_SEARCHED) header.compareWith = undefined;
      const later = this.#match(rows, cells);
      if (later.score <= candidate.score || !this.#isHeader(later)) return undefined;
      return rows.errorFor({
        reason: `this row names more of the columns than line ${line}, which was taken for the header; remove the rows above this one`,
        expected: "one header",
        hint: "require a field that only this row names; with `| null`, its cells may be empty",
      });
    };
    const header: Header = {
      rows,
      names: candidate.cells,
      indexes: this.#indexesIn(candidate),
      compareWith: candidate.score < this.#fields.length ? compareWith : undefined,
    };
    return header;
  }

  /** Returns no cells for a row whose quotes make no sense at this separator. */
  #tryRow(rows: Rows): string[] | undefined {
    try {
      return rows.next();
    } catch (error) {
      // An error with no column is a bad byte, which no separator mends.
      if (!(error instanceof ParseError) || error.column === undefined) throw error;
      if (rows.hasOpenQuote) this.#openQuote ??= error;
      return [];
    }
  }

  #noteIfClosest(candidate: Candidate | undefined): void {
    if (!candidate || areEmpty(candidate.cells)) return;
    if (!this.#closest || byCloseness(candidate, this.#closest) < 0) this.#closest = candidate;
  }

  #match(rows: Rows, cells: string[]): Candidate {
    const exact = indexesByText(cells);
    const folded = indexesByText(cells.map(fold));
    const matches = this.#names.map((names) => {
      const same = names.flatMap((name) => exact.get(name) ?? []);
      // The column `a_b` belongs to the field `a_b` alone, and not to `aB` too.
      const alike = names
        .flatMap((name) => folded.get(fold(name)) ?? [])
        .filter((index) => !this.#ownNames.has(cells[index]));
      return [...new Set(same.length > 0 ? same : alike)];
    });
    return { rows, cells, matches, score: matches.filter(({ length }) => length > 0).length };
  }

  /** Returns the names of each required field that has no column. */
  #lacking(matches: number[][] = []): string[][] {
    return this.#names.filter(
      (_, index) => isRequired(this.#fields[index]!) && !matches[index]?.length,
    );
  }

  #isHeader({ score, matches }: Candidate): boolean {
    return score > 0 && this.#lacking(matches).length === 0;
  }

  #indexesIn({ rows, cells, matches }: Candidate): (number | undefined)[] {
    return matches.map((indexes, field) => {
      if (indexes.length < 2) return indexes[0];
      const [first, second] = indexes
        .sort((a, b) => a - b)
        .map((index) => `column ${index + 1}, ${excerpt(cells[index]!)},`);
      const name = excerpt(this.#fields[field]!.name!);
      const reason = `${first} and ${second} could each be ${name}; rename one of them`;
      throw rows.errorFor({ reason, expected: "a header", index: indexes[1]! });
    });
  }

  #missingHeader(rows: Rows): ParseError {
    const closest = this.#closest;
    if (this.#openQuote && !closest?.score) return this.#openQuote;
    const lacking = this.#lacking(closest?.matches);
    const wanted = (lacking.length > 0 ? lacking : this.#names)
      .map((names) => names.map(excerpt).join(" or "))
      .join(", ");
    const expected = "a header";
    if (!closest) {
      const reason = `there is no header row, nor any other; it must name ${wanted}`;
      return rows.errorFor({ reason, expected }, 1);
    }
    const [[name] = []] = lacking.length > 0 ? lacking : this.#names;
    return closest.rows.errorFor({
      reason: `there is no header row that names the columns; the closest has ${listOf(closest.cells)}, and lacks ${wanted}`,
      expected,
      hint: `give a column's other names with { columns: { ${excerpt(name!)}: "…" } }, or read by position with { header: false }`,
    });
  }
}

/** Reads up to the end of the header, or throws a `ParseError`. */
export function findHeader(rows: Rows, fields: readonly RowField[], options: CsvOptions): Header {
  return new HeaderSearch(fields, options).find(rows);
}
