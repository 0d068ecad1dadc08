// The tsserver plugin that the VS Code extension bundles.
import { addDefinition, addReferences, addRename } from "../tsserver/navigation.js";
import { createPlugin } from "../tsserver/plugin.js";
import { hideFalseDiagnostics, protectCapturedVariables } from "../tsserver/unused.js";

// Only what the language server cannot do: change TypeScript's own answers, and follow a name
// across files.
const FEATURES = [
  hideFalseDiagnostics,
  protectCapturedVariables,
  addRename,
  addReferences,
  addDefinition,
];

export default createPlugin(FEATURES, true);
