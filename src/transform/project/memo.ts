// Shares what is worked out from a project's files between the transforms of its sources.
import { hasChanged, RecordingReader, type FileReader, type Reads } from "../types/files.js";

/** Enough for the configs of a large repository. */
const MAX_ENTRIES = 500;

/**
 * Keeps each value while all that was read for it is unchanged. A kept value's questions are put to
 * the new reader, so one that records them misses nothing.
 */
export class Memo<Value> {
  private readonly entries: Map<string, { value: Value; reads: Reads }> = new Map();

  get(key: string, files: FileReader, make: (reader: RecordingReader) => Value): Value {
    const kept = this.entries.get(key);
    if (kept && !hasChanged(kept.reads, files)) return kept.value;
    const reader = new RecordingReader(files);
    const value = make(reader);
    if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
    this.entries.set(key, { value, reads: reader.reads });
    return value;
  }
}
