import ts from "typescript";
import { expect, test } from "vitest";
import fromTsconfig from "../../src/editor/tsserver/index.js";
import fromExtension from "../../src/editor/vscode/tsserver.js";

test.each([
  ["alone", [fromTsconfig], 1],
  ["before the extension's", [fromTsconfig, fromExtension], 0],
  ["after the extension's", [fromExtension, fromTsconfig], 0],
])("the plugin of a tsconfig reports a fault only if it is alone: %s", (_, plugins, count) => {
  const languageServiceHost = {
    getCompilationSettings: () => ({ noLib: true }),
    getScriptFileNames: () => ["/a.ts"],
    getScriptVersion: () => "1",
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString('println!("{}");'),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "lib.d.ts",
    readFile: () => undefined,
    fileExists: (file) => file === "/a.ts",
  };
  const info = { languageServiceHost, project: {}, config: {} };
  const service = plugins.reduce(
    (languageService, plugin) => plugin().create({ ...info, languageService }),
    ts.createLanguageService(languageServiceHost),
  );
  const ours = service.getSemanticDiagnostics("/a.ts").filter(({ source }) => source);
  expect(ours).toHaveLength(count);
});
