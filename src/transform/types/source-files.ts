// Parses the files that types come from. The trees are shared by all transforms in a process.
import { bind, ts, type TS } from "../compiler.js";
import type { ModuleResolver } from "../project/module-resolver.js";
import { isBuiltIn, readBuiltIn, withMarkers } from "./built-in-declarations.js";
import type { RecordingReader } from "./files.js";

/** Enough for the libraries, `@types/node` and the types of a large project. */
const MAX_CACHED_FILES = 1000;

/** In the order of their last use. */
const cache = new Map<string, { text: string; isModule: boolean; tree: TS.SourceFile }>();

function parse(path: string, text: string, kind?: TS.ScriptKind): TS.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.ESNext,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  };
  const tree = ts.createSourceFile(path, text, options, false, kind);
  bind(tree);
  return tree;
}

function parseModule(path: string, text: string): TS.SourceFile {
  const tree = parse(path, text);
  return ts.isExternalModule(tree) ? tree : parse(path, `${text}\nexport {};`);
}

/** The syntax trees of one transform: its own file as it was given, and others as they are read. */
export class SourceFiles {
  readonly root: TS.SourceFile;
  private readonly reader: RecordingReader;
  private readonly resolver: ModuleResolver;

  /** `own` is parsed again under its real path, since the files that it imports may import it. */
  constructor(reader: RecordingReader, resolver: ModuleResolver, path: string, own: TS.SourceFile) {
    this.reader = reader;
    this.resolver = resolver;
    const { TS, TSX } = ts.ScriptKind;
    // As a module, so that its own `Array` or `Date` hides the global one and does not merge with it.
    const text = ts.isExternalModule(own) ? own.text : `${own.text}\nexport {};`;
    this.root = parse(path, text, own.languageVariant === ts.LanguageVariant.JSX ? TSX : TS);
  }

  get(path: string): TS.SourceFile | undefined {
    if (path === this.root.fileName) return this.root;
    const text = isBuiltIn(path) ? readBuiltIn(path) : this.reader.readFile(path);
    if (text === undefined) return undefined;
    let entry = cache.get(path);
    const isModule = this.resolver.isAlwaysModule(path);
    if (entry?.text !== text || entry.isModule !== isModule)
      entry = { text, isModule, tree: (isModule ? parseModule : parse)(path, withMarkers(text)) };
    cache.delete(path);
    cache.set(path, entry);
    if (cache.size > MAX_CACHED_FILES) cache.delete(cache.keys().next().value!);
    return entry.tree;
  }
}
