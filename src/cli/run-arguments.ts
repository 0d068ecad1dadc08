// Parses the arguments of `printbang run` by hand, since unknown flags must pass through to Node.
export interface RunRequest {
  file: string;
  args: string[];
  nodeFlags: string[];
  globals: boolean;
  trace: boolean;
}

/** Node's flags whose value may be the next argument. */
const TAKES_VALUE =
  /^(?:-[rC]|--(?:require|import|conditions|(?:experimental-)?loader|env-file(?:-if-exists)?|watch-(?:path|kill-signal)|inspect-(?:port|publish-uid)|title|disable-(?:warning|proto)|unhandled-rejections|dns-result-order|redirect-warnings|input-type|localstorage-file|max-http-header-size|icu-data-dir|openssl-config|trace-event-[\w-]+|allow-fs-(?:read|write)|heapsnapshot-[\w-]+|(?:cpu|heap)-prof-(?:dir|name|interval)|(?:diagnostic|report)-(?:dir|directory|filename|signal)|test-(?:name-pattern|skip-pattern|reporter(?:-destination)?|concurrency|timeout|shard)))$/;

/**
 * Returns undefined if the arguments ask for help or name no file. The caller then prints the
 * usage.
 */
export function parseRun(args: string[]): RunRequest | undefined {
  const request = { nodeFlags: [] as string[], globals: true, trace: false };
  const rest = [...args];
  while (rest[0]?.startsWith("-")) {
    const flag = rest.shift()!;
    if (flag === "--") break;
    if (flag === "--help" || flag === "-h") return undefined;
    if (flag === "--trace") request.trace = true;
    else if (flag === "--no-globals") request.globals = false;
    else request.nodeFlags.push(flag, ...(TAKES_VALUE.test(flag) ? rest.splice(0, 1) : []));
  }
  const [file, ...programArgs] = rest;
  return file === undefined ? undefined : { ...request, file, args: programArgs };
}
