// Highlights scripts as VS Code does. It reads [{language, text}] as JSON, and
// writes for each script the list of its pieces: [{text, scopes}].
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const extension = path.join(__dirname, '../vscode');
const { grammars } = require(path.join(extension, 'package.json')).contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => oniguruma),
  loadGrammar: async (scope) => require(path.join(extension, grammars.find((g) => g.scopeName === scope).path)),
});

const loaded = new Map(grammars.map((g) => [g.language, registry.loadGrammar(g.scopeName)]));

async function tokenize({ language, text }) {
  const grammar = await loaded.get(language);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const pieces = tokens.map((t) => ({ text: line.slice(t.startIndex, t.endIndex), scopes: t.scopes }));
    return [...pieces, { text: '\n', scopes: [] }];
  });
}

Promise.all(JSON.parse(fs.readFileSync(0, 'utf8')).map(tokenize)).then((all) => console.log(JSON.stringify(all)));
