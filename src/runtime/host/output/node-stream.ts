export type Done = (error?: Error | null) => void;
export interface Chunk {
  chunk: string | Uint8Array;
  encoding: BufferEncoding;
}

/** The parts of `process.stdout` that lie under its `write`, where spies do not look. */
export interface NodeStream {
  writableLength: number;
  writableBuffer?: Chunk[];
  write(data: string | Uint8Array, done: Done): boolean;
  _write(chunk: string | Uint8Array, encoding: string, done: Done): void;
  _writev?: ((chunks: Chunk[], done: Done) => void) | null | undefined;
  bytesWritten?: number;
}

export function bytesOf(chunks: Chunk[]): Uint8Array {
  const parts = chunks.map(({ chunk, encoding }) =>
    typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk,
  );
  return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
}
