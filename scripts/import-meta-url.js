// What `import.meta.url` becomes in the CommonJS bundles.
export const importMetaUrl = /* @__PURE__ */ (() =>
  require("node:url").pathToFileURL(__filename).href)();
