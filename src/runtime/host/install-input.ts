import { serveOlderReads } from "../compat/keyboard.js";
import { takeOverOldReader } from "../compat/reader.js";
import { platform } from "../stdio/host.js";
import { nodeFiles } from "./platform/files.js";
import { NodeHost } from "./node.js";
import { stdinReader } from "./select/stdin.js";
import { NodeTerminal } from "./terminal/terminal.js";
import { UnfinishedLines } from "./output/unfinished-lines.js";

/**
 * Adds the input side to `host`, unless it has one: files, polled stdin, and the terminal with its
 * line editor. It is not a method, since the host may be that of an older release.
 */
export function installInput(host: NodeHost): void {
  platform.adoptReader = takeOverOldReader;
  // The files of an older release would not call `flushFiles`.
  host.files = nodeFiles;
  if (host.terminal) return;
  // The `write` of an older release offers nothing to the screen, so ours goes above it.
  if (!host.writeDirectly) {
    host.writeDirectly = host.write.bind(host);
    host.write = NodeHost.prototype.write.bind(host);
  }
  host.stdinReader = stdinReader;
  host.terminal = new NodeTerminal(host, (host.unfinished ??= new UnfinishedLines(host)));
  serveOlderReads(host, host.terminal);
}
