// Loading this puts the standard streams on Node, Bun or Deno.
import { nodeHost } from "./host/node.js";
import { start } from "./stdio/state.js";

nodeHost.serveProgram();
start(nodeHost);
