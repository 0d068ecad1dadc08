import * as core from "../../../src/runtime/core.js";
import * as helpers from "../../../src/runtime/helpers.js";
import * as printbang from "../../../src/runtime/public.js";
import type { BrowserHost } from "./host.js";
import MODULES from "./importable.json";
import { cryptoModule, fsOn, lacking, strict } from "./node.js";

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
    if (name) return strict(modules[name]!, (key) => `${key} from "${name}"`);
    const { message } = lacking(`the module "${specifier}"`);
    throw new Error(`${message}. A program here can import ${MODULES.join(", ")}.`);
  };
}
