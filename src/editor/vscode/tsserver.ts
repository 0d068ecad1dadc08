import { addDefinition } from "../tsserver/definition.js";
import { acceptMacrosInJavaScript } from "../tsserver/javascript.js";
import { keepWhatFormatsUse } from "../tsserver/keep-used.js";
import { createPlugin } from "../tsserver/plugin.js";
import { addReferences } from "../tsserver/references.js";
import { addRename } from "../tsserver/rename.js";
import { hideFalseUnused } from "../tsserver/unused.js";

// What a language server cannot do: change TypeScript's own answers, and follow a name across files.
export default createPlugin([
  hideFalseUnused,
  acceptMacrosInJavaScript,
  keepWhatFormatsUse,
  addRename,
  addReferences,
  addDefinition,
]);
