// The transform, on a thread of its own, so that typing never waits for it.
import remapping from "@jridgewell/remapping";
import typescript from "@ts-morph/common/dist/typescript.js";
import { Findings } from "../../../src/check/findings.js";
import { analyze } from "../../../src/transform/analyze/analyze.js";
import { loadCompiler, type TS } from "../../../src/transform/compiler.js";
import { hasErrors } from "../../../src/transform/diagnostic.js";
import { renderDiagnostics } from "../../../src/transform/render.js";
import { sourceMapOf, type SourceMap } from "../../../src/transform/source-map.js";
import { applyEdits } from "../../../src/transform/text.js";
import { readableEdits } from "../../../src/transform/transform.js";
import { FILENAME, IMPORT_META, type Compiled, type Program } from "../shared/messages.js";
import { macroRanges } from "./macro-ranges.js";

const ts = loadCompiler(() => typescript);

/** Replaces `import.meta`, which is a syntax error in a script. */
function withoutImportMeta(context: TS.TransformationContext): TS.Transformer<TS.SourceFile> {
  const visit = (node: TS.Node): TS.Node =>
    ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
      ? ts.setTextRange(ts.factory.createIdentifier(IMPORT_META), node)
      : ts.visitEachChild(node, visit, context);
  return (file) => ts.visitEachChild(file, visit, context);
}

function toProgram(source: string, expansion: string, map: SourceMap): Program {
  const { outputText, sourceMapText } = ts.transpileModule(expansion, {
    fileName: FILENAME,
    transformers: { before: [withoutImportMeta] },
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.CommonJS,
      moduleDetection: ts.ModuleDetectionKind.Force,
      sourceMap: true,
    },
  });
  const composed = remapping([sourceMapText!, JSON.stringify(map)], () => null);
  return { source, script: outputText.replace(/^#!/, "//"), map: composed.toString() };
}

function compile(code: string): Compiled {
  const { source, diagnostics } = analyze(code, { filename: FILENAME, module: "module" });
  if (source) diagnostics.push(...new Findings(source).diagnostics(undefined));
  const report = renderDiagnostics(diagnostics, code, false);
  if (!source || hasErrors(diagnostics)) return { diagnostics, report };
  const edits = readableEdits(source, { plain: true });
  const expansion = applyEdits(code, edits);
  const program = toProgram(code, expansion, sourceMapOf(source, edits));
  return {
    diagnostics,
    report,
    output: { expansion, macros: macroRanges(source, edits), program },
  };
}

addEventListener("message", ({ data }: MessageEvent<string>) => {
  try {
    postMessage(compile(data));
  } catch (error) {
    const report = `error: cannot compile this: ${String(error)}\n`;
    postMessage({ diagnostics: [], report } satisfies Compiled);
  }
});
