// Connects VS Code to `imagen2go lsp`.
'use strict';

const { execFile } = require('node:child_process');
const { homedir } = require('node:os');
const { promisify } = require('node:util');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { contributes } = require('./package.json');

const languages = contributes.languages.map((language) => language.id);
const goScheme = 'imagen2go-go';

// Resolves to the running client, or to undefined if the server cannot start.
let client = Promise.resolve();

async function start() {
  const settings = vscode.workspace.getConfiguration('imagen2go');
  const command = (settings.get('path') || 'imagen2go').replace(/^~(?=[/\\])/, homedir);
  const cwd = vscode.workspace.workspaceFolders?.[0].uri.fsPath;
  try {
    await promisify(execFile)(command, ['help', 'lsp'], { cwd, timeout: 30_000 });
  } catch (error) {
    offerSettings(error.code === 'ENOENT'
      ? `Cannot find "${command}". Install imagen2go on the PATH, or set imagen2go.path to it.`
      : `Cannot use "${command}" as a language server. It may be too old. ${error.stderr || error.message}`);
    return undefined;
  }
  const started = new LanguageClient('imagen2go', 'imagen2go', { command, args: ['lsp'], options: { cwd } }, {
    documentSelector: languages.flatMap((language) => [{ language, scheme: 'file' }, { language, scheme: 'untitled' }]),
    initializationOptions: { ezac: settings.get('ezac') },
  });
  // The client shows its own failure to start.
  return started.start().then(() => started, () => undefined);
}

async function offerSettings(message) {
  if (await vscode.window.showErrorMessage(message, 'Open Settings')) {
    vscode.commands.executeCommand('workbench.action.openSettings', 'imagen2go.path');
  }
}

async function stop() {
  // A server that has died cannot be stopped, and need not be.
  await (await client)?.dispose().catch(() => {});
}

function restart() {
  client = stop().then(start);
  return client;
}

// Holds the Go of each script as a read-only document.
class GeneratedGo {
  #texts = new Map();
  #changed = new vscode.EventEmitter();
  onDidChange = this.#changed.event;

  provideTextDocumentContent(uri) {
    return this.#texts.get(uri.toString());
  }

  async show(script, text) {
    const uri = script.with({ scheme: goScheme, path: `${script.path}.go` });
    this.#texts.set(uri.toString(), text);
    this.#changed.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }
}

// The button in an editor's title passes its script. The palette passes nothing.
async function showGo(generated, script) {
  const active = vscode.window.activeTextEditor?.document;
  script ??= languages.includes(active?.languageId) ? active.uri : undefined;
  if (!script) {
    vscode.window.showErrorMessage('Open a script first, to see its Go.');
    return;
  }
  const running = (await client) ?? (await restart());
  if (!running) {
    return;
  }
  try {
    const text = await running.sendRequest('workspace/executeCommand', {
      command: 'imagen2go.showGo',
      arguments: [running.code2ProtocolConverter.asUri(script)],
    });
    await generated.show(script, text);
  } catch (error) {
    vscode.window.showErrorMessage(`Cannot show the Go: ${error.message}`);
  }
}

exports.activate = async (context) => {
  const generated = new GeneratedGo();
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(goScheme, generated),
    // The client registers the server's own command, imagen2go.showGo, so this one has another id.
    vscode.commands.registerCommand('imagen2go.showGeneratedGo', (script) => showGo(generated, script)),
    vscode.commands.registerCommand('imagen2go.restartServer', restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('imagen2go') && restart()),
  );
  await restart();
};

exports.deactivate = stop;
