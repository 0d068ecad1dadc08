import { acceptMacrosInJavaScript } from "../tsserver/javascript.js";
import { createPlugin } from "../tsserver/plugin.js";
import { hideFalseUnused } from "../tsserver/unused.js";

// The one thing that a language server cannot do: take back TypeScript's own findings.
export default createPlugin([hideFalseUnused, acceptMacrosInJavaScript]);
