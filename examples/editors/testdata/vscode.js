// A mock of the vscode module. What the tests look at is written out. The client
// asks for much more, and gets a stand-in that takes any call and does nothing.
'use strict';

const { pathToFileURL, fileURLToPath } = require('node:url');

function standIn() {
  return new Proxy(function () {}, {
    get: (target, key) => (key in target || key === 'then' || typeof key === 'symbol' ? target[key] : standIn()),
    apply: standIn,
  });
}

const lenient = (known) => new Proxy(known, { get: (target, key) => (key in target ? target[key] : standIn()) });

class Uri {
  constructor({ scheme, path }) { Object.assign(this, { scheme, path }); }
  static file(path) { return Uri.parse(pathToFileURL(path).href); }
  static parse(text) { return new Uri({ scheme: text.split(':')[0], path: new URL(text).pathname }); }
  get fsPath() { return fileURLToPath(this.toString()); }
  with(change) { return new Uri({ ...this, ...change }); }
  toString() { return `${this.scheme}://${this.path}`; }
}

class EventEmitter {
  #listeners = new Set();
  event = (listener) => {
    this.#listeners.add(listener);
    return { dispose: () => this.#listeners.delete(listener) };
  };
  fire(value) { return Promise.all([...this.#listeners].map((listener) => listener(value))); }
  dispose() {}
}

const state = { settings: {}, errors: [], shown: [], commands: new Map(), providers: new Map(), settingsChanged: new EventEmitter() };

const api = {
  __esModule: true,
  version: '1.91.0',
  Uri,
  EventEmitter,
  CancellationTokenSource: class {
    token = lenient({ isCancellationRequested: false });
    cancel() {}
    dispose() {}
  },
  ViewColumn: { Beside: -2 },
  env: { appName: 'Mock', language: 'en' },
  commands: lenient({
    registerCommand(id, run) {
      if (state.commands.has(id)) {
        throw new Error(`command '${id}' already exists`);
      }
      state.commands.set(id, run);
      return { dispose: () => state.commands.delete(id) };
    },
  }),
  languages: lenient({
    match: (selector, document) => Number(selector.some((s) => s.language === document.languageId && s.scheme === document.uri.scheme)),
  }),
  window: lenient({
    activeTextEditor: undefined,
    visibleTextEditors: [],
    tabGroups: lenient({ all: [] }),
    showErrorMessage: async (message) => void state.errors.push(message),
    showTextDocument: async (uri, { viewColumn }) => {
      state.shown.push({ path: uri.path, viewColumn, text: state.providers.get(uri.scheme).provideTextDocumentContent(uri) });
    },
  }),
  workspace: lenient({
    textDocuments: [],
    notebookDocuments: [],
    workspaceFolders: undefined,
    rootPath: undefined,
    getConfiguration: () => ({ get: (name, fallback) => state.settings[name] ?? fallback }),
    onDidChangeConfiguration: state.settingsChanged.event,
    registerTextDocumentContentProvider: (scheme, provider) => void state.providers.set(scheme, provider),
  }),
};

module.exports = { vscode: lenient(api), state };
