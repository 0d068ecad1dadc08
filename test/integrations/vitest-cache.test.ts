import { expect, test, vi } from "vitest";
import printbang from "../../src/integrations/bundlers/vite.js";

const OLDER = "experimental_defineCacheKeyGenerator";

test.each([[["defineCacheKeyGenerator", OLDER]], [[OLDER]]])(
  "of the hooks %j, the first keeps a file that reads a type out of Vitest's cache",
  (names) => {
    const hooks = names.map(() => vi.fn());
    printbang()["configureVitest"](Object.fromEntries(names.map((name, at) => [name, hooks[at]])));
    const [[keyOf], ...others] = hooks.flatMap((hook) => hook.mock.calls);
    expect(hooks[0]).toHaveBeenCalledOnce();
    expect(others).toEqual([]);
    expect(keyOf({ sourceCode: "input!<Size>();" })).toBe(false);
    expect(keyOf({ sourceCode: 'println!("a");' })).toBeUndefined();
  },
);
