// The entry of the tsserver plugin, with every feature.
import { addSemanticTokens } from "./semantic-tokens.js";
import { addCompletion } from "./completion.js";
import { addDiagnostics } from "./diagnostics.js";
import { addHover, addNavigation } from "./navigation.js";
import { createPlugin } from "./plugin.js";
import { addRefactorings } from "./refactorings.js";
import { hideFalseDiagnostics, protectCapturedVariables } from "./unused.js";

export default createPlugin([
  hideFalseDiagnostics,
  addDiagnostics,
  addRefactorings,
  addHover,
  addNavigation,
  addCompletion,
  addSemanticTokens,
  protectCapturedVariables,
]);
