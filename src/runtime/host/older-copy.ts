import type { Host } from "../stdio/host.js";

/** The first release has no `Host`. If it loaded first, its system calls are led through ours. */
export function serveOlderCopy(host: Host): void {
  const system = Reflect.get(process, Symbol.for("printbang.system")) as
    Pick<Host, "read" | "write"> | undefined;
  if (!system) return;
  system.read = (...args) => host.read(...args);
  system.write = (...args) => host.write(...args);
}
