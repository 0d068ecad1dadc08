// `printbang lsp`: starts the language server.
import { serve } from "../../editor/lsp/server.js";

export function lsp({ globals }: { globals: boolean }): void {
  serve({ globals });
}
