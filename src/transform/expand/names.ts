// Chooses the names of imported helpers and temporaries, so that none clashes with the user's.
import type { Source } from "../analyze/source.js";
import { referenceThrough, type Binding } from "../analyze/bindings.js";
import { capturesOf, type MacroCall } from "../analyze/call.js";
import { ts, walk, type TS } from "../compiler.js";
import { PACKAGE } from "../macros.js";
import { WHOLE_MODULE, type ValueReference } from "../types/read-type.js";
import { propertyAccess, propertyKey } from "./literals.js";

/** Returns the first of `wanted`, `wanted_2`, `wanted_3` … that is not taken. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let suffix = 2; isTaken(name); suffix++) name = `${wanted}_${suffix}`;
  return name;
}

/** The generated names of one file. */
export class Names {
  /** The helpers that need a new import, with their local names. */
  readonly added: Map<string, string> = new Map();
  /** For each of the user's modules that needs a new import, its exports with their local names. */
  readonly fromUser: Map<string, Map<string, string>> = new Map();
  /** The new top-level variables, each as its name and any type annotation. */
  readonly caches: string[] = [];
  /** Set if helpers are reached through one name, because the file cannot import them singly. */
  readonly namespace: string | undefined;
  private readonly source: Source;
  private readonly captured: Set<string>;
  private readonly generated: Set<string> = new Set();
  private readonly reusable: Binding[];
  private readonly nextSuffix: Map<string, number> = new Map();

  /** `from` is the module that has the helpers. */
  constructor(source: Source, from: string, useNamespace: boolean) {
    this.source = source;
    this.captured = new Set(source.calls.flatMap(capturesOf));
    this.namespace = useNamespace ? this.fileWideName("printbang") : undefined;
    this.reusable = source.bindings.filter(({ module, imported, declaration }) =>
      module === from
        ? !ts.findAncestor(declaration, ts.isBlock)
        : module === PACKAGE &&
          (imported === "stdout" || imported === "stderr") &&
          ts.isImportSpecifier(declaration),
    );
  }

  /** Returns source for an export of the runtime, and records it if it needs a new import. */
  helper(name: string, location: TS.Node): string {
    for (const binding of this.reusable) {
      if (binding.declaration.pos > location.pos) continue;
      const reference = referenceThrough(binding, name, location, this.source.parsed);
      if (reference) return reference;
    }
    if (!this.added.has(name)) this.added.set(name, this.fileWideName(name));
    return this.namespace ? `${this.namespace}.${name}` : this.added.get(name)!;
  }

  /** Returns source for the variable of a reference, and records it if it needs a new import. */
  variable({ name, from }: ValueReference): string {
    if (from === undefined) return name;
    if (!this.fromUser.has(from)) this.fromUser.set(from, new Map());
    const locals = this.fromUser.get(from)!;
    // A file that cannot import names singly takes the whole module.
    const key = this.namespace ? WHOLE_MODULE : name;
    const isVariableName = key !== "default" && propertyKey(key) === key;
    if (!locals.has(key)) locals.set(key, this.fileWideName(isVariableName ? key : "imported"));
    return locals.get(key)! + (key === name ? "" : propertyAccess(name));
  }

  /** Names a new top-level variable of `type`, in which a call keeps a value from its first run on. */
  cacheVariable(prefix: string, type: string): string {
    let suffix = this.nextSuffix.get(prefix) ?? 0;
    while (this.isInUse(prefix + suffix)) suffix++;
    this.nextSuffix.set(prefix, suffix + 1);
    this.caches.push(prefix + suffix + this.source.scope.ifTyped(`: ${type} | undefined`));
    return prefix + suffix;
  }

  /**
   * Returns a function that names the temporaries of a call. They may shadow names it does not use.
   */
  temporaries(call: MacroCall): (wanted: string) => string {
    const taken = new Set<string>();
    for (const { local } of this.reusable) taken.add(local);
    const { parent } = call.node;
    // The body of an arrow function cannot declare one of its parameters again.
    const parameters = ts.isArrowFunction(parent) ? parent.parameters : [];
    for (const root of [...call.expressions, ...parameters]) {
      walk(root, (node) => {
        if (ts.isIdentifier(node)) taken.add(node.text);
      });
    }
    const isTaken = (name: string): boolean => taken.has(name) || this.captured.has(name);
    return (wanted) => freeName(wanted, isTaken);
  }

  private fileWideName(wanted: string): string {
    const name = freeName(wanted, (each) => this.isInUse(each) || this.generated.has(each));
    this.generated.add(name);
    return name;
  }

  private isInUse(name: string): boolean {
    return this.source.nameIndex.names.has(name) || this.captured.has(name);
  }
}
