/** Other hosts run the three modes that the rest are made from. */
export const MODES = [
  "immediate",
  "block",
  "timed",
  ...(process.env.TEST_HOST ? [] : ["line", "auto"]),
];

/** A pipe stage that is late, and then takes 16 KiB at a time. */
export function slowReader(delaySeconds = 0.3) {
  const script = `
    const fs = require("fs"), cell = new Int32Array(new SharedArrayBuffer(4));
    const bytes = Buffer.alloc(16384), all = [];
    Atomics.wait(cell, 0, 0, ${delaySeconds * 1000});
    for (let count; (count = fs.readSync(0, bytes)) > 0; Atomics.wait(cell, 0, 0, 0.5)) {
      all.push(Buffer.from(bytes.subarray(0, count)));
    }
    process.stdout.write(Buffer.concat(all));`;
  return `"${process.execPath}" -e '${script}'`;
}

/** Runs of equal lines as "first character × length", which keeps a failure's report short. */
export function outline(text: string) {
  return text.split("\n").map((line) => {
    if (line.length < 40) return line;
    const isWhole = line === line[0].repeat(line.length);
    return isWhole ? `${line[0]} × ${line.length}` : `torn: ${[...new Set(line)].join("")}`;
  });
}
