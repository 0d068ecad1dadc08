// Loading this puts the standard streams on Node, Bun or Deno.
import { nodeHost, serveProgram } from "./host/node.js";
import { start } from "./stdio/state.js";

serveProgram(nodeHost);
start(nodeHost);
