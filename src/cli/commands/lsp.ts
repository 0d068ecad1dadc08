// `printbang lsp`: starts the language server, alone or in front of TypeScript's.
import { serve } from "../../editor/lsp/server.js";
import { serveWithTypeScript } from "../../editor/proxy/proxy.js";

export function lsp({ globals, typescript }: { globals: boolean; typescript?: boolean }): void {
  (typescript ? serveWithTypeScript : serve)({ globals });
}
