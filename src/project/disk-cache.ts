import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const DIGEST_LENGTH = 64;

function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

function defaultFolder(): string {
  const base = process.env["XDG_CACHE_HOME"] || process.env["LOCALAPPDATA"];
  return path.join(base || path.join(os.homedir(), ".cache"), "printbang");
}

/** What is cached gets run, so a folder that anyone else can write to is not used. */
function privateFolder(): string | null {
  try {
    const folder = process.env["PRINTBANG_CACHE_DIR"] || defaultFolder();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.statSync(folder);
    const isPrivate = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
    return isPrivate ? folder : null;
  } catch {
    return null;
  }
}

let folder: string | null | undefined;

/**
 * One file for each `slot`, so that editing a source replaces its entry. An entry starts with a
 * digest of its inputs and its own content, which a stale or damaged entry fails alike.
 */
export class CacheEntry {
  private readonly file: string | undefined;
  private readonly inputs: string;

  constructor(slot: string, inputs: (string | Uint8Array)[]) {
    if (folder === undefined) folder = privateFolder();
    this.file = folder === null ? undefined : path.join(folder, digest(slot).slice(0, 32));
    this.inputs = digest(slot, ...inputs);
  }

  read(): Buffer | undefined {
    if (!this.file) return undefined;
    try {
      const entry = fs.readFileSync(this.file);
      const content = entry.subarray(DIGEST_LENGTH);
      return entry.toString("latin1", 0, DIGEST_LENGTH) === digest(this.inputs, content)
        ? content
        : undefined;
    } catch {
      return undefined;
    }
  }

  write(content: Buffer): void {
    if (!this.file) return;
    const temporary = `${this.file}.${randomUUID()}`;
    try {
      fs.writeFileSync(
        temporary,
        Buffer.concat([Buffer.from(digest(this.inputs, content)), content]),
        { mode: 0o600 },
      );
      fs.renameSync(temporary, this.file);
    } catch {
      // A cache that cannot be written costs only time.
      fs.rm(temporary, { force: true }, () => {});
    }
  }
}
