// The entry of the language server that the VS Code extension bundles.
import { serve } from "../lsp/server.js";

serve();
