// Loading this puts the standard streams on Node, Bun or Deno. `on-node-input.ts` adds input.
import { addMissingBuffers, serveFirstRelease } from "./compat/host.js";
import { HOST_NAME, nodeHost } from "./host/node.js";
import { UnfinishedLines } from "./host/output/unfinished-lines.js";
import { platform } from "./stdio/host.js";
import { shared } from "./stdio/shared.js";
import { start } from "./stdio/state.js";

shared(process, HOST_NAME, () => nodeHost);
nodeHost.unfinished ??= new UnfinishedLines(nodeHost);
serveFirstRelease(nodeHost);
platform.adoptStreams = addMissingBuffers;
start(nodeHost);
