import * as core from "../../../src/runtime/core.js";
import * as helpers from "../../../src/runtime/stdio/helpers.js";
import * as printbang from "../../../src/runtime/stdio/public.js";
import type { BrowserHost } from "./host.js";
import MODULES from "./importable.json";
import { cryptoModule, fsOn, lacking } from "./node.js";

/** Names that the language and the compiler's helpers look for. */
const PROBES = ["__esModule", "then", "default"];

/** A name that is not there gives a clear error, rather than `undefined`. */
function strict(name: string, module: object): object {
  return new Proxy(module, {
    get(target, key): unknown {
      if (typeof key === "symbol" || key in target || PROBES.includes(key))
        return Reflect.get(target, key);
      throw lacking(`${key} from "${name}"`);
    },
  });
}

export function requireOn(host: BrowserHost, process: object): (specifier: string) => object {
  const modules: Record<string, object> = {
    printbang,
    "printbang/runtime": helpers,
    "printbang/core": core,
    "node:buffer": { Buffer },
    "node:crypto": cryptoModule,
    "node:fs": fsOn(host),
    "node:process": process,
  };
  return (specifier) => {
    const name = MODULES.find((each) => each === specifier || each === `node:${specifier}`);
    if (name) return strict(name, modules[name]!);
    const { message } = lacking(`the module "${specifier}"`);
    throw new Error(`${message}. A program here can import ${MODULES.join(", ")}.`);
  };
}
