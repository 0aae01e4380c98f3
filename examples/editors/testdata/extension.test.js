// Runs the extension in the folder that is the first argument. The second is a folder for scripts.
'use strict';

const assert = require('node:assert/strict');
const Module = require('node:module');
const path = require('node:path');
const { after, test } = require('node:test');
const { vscode, state } = require('./vscode.js');

const load = Module._load;
Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest));

const [folder, work] = process.argv.slice(2);
const { contributes } = require(path.join(folder, 'package.json'));
const extension = require(folder);
after(extension.deactivate);

function configure(settings) {
  state.settings = settings;
  return state.settingsChanged.fire({ affectsConfiguration: (section) => section === 'imagen2go' });
}

// The script is never saved. A server learns of it when it starts.
function open(name, languageId, text) {
  const document = { uri: vscode.Uri.file(path.join(work, name)), languageId, version: 1, getText: () => text };
  vscode.workspace.textDocuments = [document];
  vscode.window.activeTextEditor = { document };
}

async function showGo() {
  await state.commands.get('imagen2go.showGeneratedGo')();
  return { errors: state.errors.splice(0).join('\n'), ...state.shown.pop() };
}

test('a missing executable is named, with the setting', async () => {
  state.settings = { path: 'no-such-imagen2go' };
  await extension.activate({ subscriptions: [] });
  assert.match(state.errors.splice(0).join(), /^Cannot find "no-such-imagen2go".*imagen2go\.path/);
});

test('an executable without the server is told apart', async () => {
  await configure({ path: 'false' });
  assert.match(state.errors.splice(0).join(), /^Cannot use "false" as a language server/);
});

test('the commands in the manifest exist', () => {
  assert.deepEqual([...state.commands.keys()], contributes.commands.map((c) => c.command));
});

test('there is no Go without a script', async () => {
  assert.match((await showGo()).errors, /^Open a script first/);
});

test('the Go opens beside the script', async () => {
  open('été 1.imagen', 'imagen', '#version "1.0"\nvoid main() { Print("é😀"); }');
  await configure({});
  const shown = await showGo();
  assert.equal(shown.errors, '');
  assert.match(shown.text, /package main[^]*é😀/);
  assert.match(shown.path, /1\.imagen\.go$/);
  assert.equal(shown.viewColumn, vscode.ViewColumn.Beside);
  assert.ok(state.commands.has('imagen2go.showGo'), "the client has registered the server's command");
});

test('the dialect follows its setting', async () => {
  // Only ezac may call a function from above it.
  open('a.eza', 'ezascii', 'f() -> out\nfun f() { return 1 }\n');
  await configure({ ezac: false });
  assert.match((await showGo()).errors, /^Cannot show the Go: /);
  await configure({ ezac: true });
  assert.match((await showGo()).text, /package main/);
});
