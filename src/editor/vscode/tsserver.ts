// The tsserver plugin that the VS Code extension bundles.
import { addNavigation } from "../tsserver/navigation.js";
import { createPlugin } from "../tsserver/plugin.js";
import { hideFalseDiagnostics, protectCapturedVariables } from "../tsserver/unused.js";

// Only what the language server cannot do: change TypeScript's own answers, and follow a name
// across files.
export default createPlugin([hideFalseDiagnostics, protectCapturedVariables, addNavigation], true);
