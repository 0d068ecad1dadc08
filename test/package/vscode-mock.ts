// Stands in for VS Code and its extension for TypeScript 7, which no package registry has. Both
// language servers are real. Positions, URIs and edits keep the protocol's form.

/** TypeScript's provider comes first, where its refusal does the most harm. */
let renameProviders = [];
let commands = {};
const middlewares = new Map();

const api = { registerLspMiddleware: (method, transform) => middlewares.set(method, transform) };

export const vscode = {
  extensions: { all: [{ id: "TypeScriptTeam.native-preview", activate: () => api }] },
  languages: { registerRenameProvider: (_, provider) => renameProviders.push(provider) },
  commands: { executeCommand: (name, ...args) => commands[name](...args) },
};

const same = (value) => value;
const paramsAt = (uri, position) => ({ textDocument: { uri }, position });

/**
 * As in VS Code, the first provider with an answer wins, and the refusals show only if there is
 * none. The search ends at a provider that lacks the method.
 */
async function firstAnswer(method, ...args) {
  const refusals = [];
  for (const provider of renameProviders) {
    if (!provider[method]) break;
    const answer = await provider[method](...args).catch(({ message }) => {
      refusals.push(message);
    });
    if (answer) return answer;
  }
  if (refusals.length > 0) throw new Error(refusals.join("\n"));
}

/** Returns the extension's language client, and VS Code as a front end. */
export function connect(typescript, ours) {
  const ask = async (name, params) => {
    const result = await typescript.ask(name, params);
    const middleware = middlewares.get(`textDocument/${name}`);
    // A middleware that fails leaves TypeScript's result.
    return middleware ? middleware(result, { params }).catch(() => result) : result;
  };
  const prepareRename = (uri, position) => firstAnswer("prepareRename", uri, position);
  const rename = async (uri, position, newName) => {
    await prepareRename(uri, position);
    return firstAnswer("provideRenameEdits", uri, position, newName);
  };
  renameProviders = [
    {
      prepareRename: (...at) => ask("prepareRename", paramsAt(...at)),
      provideRenameEdits: (uri, position, newName) =>
        ask("rename", { ...paramsAt(uri, position), newName }),
    },
  ];
  commands = {
    "vscode.prepareRename": prepareRename,
    "vscode.executeDocumentRenameProvider": async (...args) => {
      const edit = await rename(...args);
      return edit && { entries: () => Object.entries(edit.changes) };
    },
    "vscode.executeDefinitionProvider": (...at) => ask("definition", paramsAt(...at)),
    "vscode.executeReferenceProvider": (...at) =>
      ask("references", { ...paramsAt(...at), context: { includeDeclaration: true } }),
  };
  const client = {
    sendRequest: ours.connection.sendRequest,
    onRequest: ours.connection.onRequest,
    code2ProtocolConverter: {
      asUri: same,
      asLocation: same,
      asTextEdit: same,
      asTextDocumentPositionParams: paramsAt,
    },
    protocol2CodeConverter: { asUri: same, asPosition: same, asRange: same, asWorkspaceEdit: same },
  };
  const frontEnd = {
    cwd: ours.cwd,
    edit: (text) => Promise.all([typescript.edit(text), ours.edit(text)]),
    ask(name, params) {
      const { textDocument, position, newName } = params;
      if (name === "prepareRename") return prepareRename(textDocument.uri, position);
      return name === "rename" ? rename(textDocument.uri, position, newName) : ask(name, params);
    },
  };
  return { client, frontEnd };
}
