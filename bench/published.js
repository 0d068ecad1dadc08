// The cases that docs/performance.md shows: those that a user would decide by. Each is the start of
// a case's work, and of what it is held against if the work alone does not tell.
export const PUBLISHED = {
  printing: [
    ["A table of 6 million rows"],
    ["Hexdump of 60 MB", "Rust"],
    ["30 million lines of changing words"],
    ["`cat -n` of 10 million English"],
    ["`cat -n` of 5 million Russian"],
    ["200,000 lines of changing words"],
    ["Hexdump of 8 MB"],
    ["Hexdump of 1 MB, default mode"],
    ["3 million rows with two paths and"],
    ["Hexdump of 16 MB by `joined`"],
    ["`writeln!` of 6 million rows"],
  ],
  reading: [
    ["3 million `read!<number>()`"],
    ["`parseLines!`"],
    ["`parseCsv!` of 2 million"],
    ["`parseCsv!` of the same"],
    ["`parseCsv!` with"],
    ["`scan!` of a million lines"],
  ],
  tools: [
    ["Start-up of hello world, bundled"],
    ["`printbang run` after an edit, of a file"],
    ["`printbang run` after an edit, with"],
    ["`printbang run` with an imported type"],
    ["`printbang tsc` of 500 files, a fifth of which"],
    ["`printbang tsc` of 500 files, a fifth with macros, on"],
    ["`printbang convert`"],
  ],
  memory: [
    ["10 million lines, `block` mode", "1 million"],
    ["2 million lines, stalled"],
    ["20 million records"],
    ["20 million rows from `parseCsv!`"],
  ],
};

/** The README repeats these, unless one is level. */
export const HEADLINES = [PUBLISHED.printing[0], PUBLISHED.printing[5], PUBLISHED.reading[1]];

export function matches({ work, against }, [workStart, againstStart = ""]) {
  return work.startsWith(workStart) && against.startsWith(againstStart);
}
