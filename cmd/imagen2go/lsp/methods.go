package lsp

import (
	"encoding/json"
)

// A handler's error is a *jsonrpc2.Error.
type handler func(*server, *json.RawMessage) (any, error)

var requests = map[string]handler{
	"initialize":                     request((*server).initialize),
	"shutdown":                       (*server).shutdown,
	"textDocument/completion":        atCursor((*server).completion),
	"textDocument/signatureHelp":     atCursor((*server).signatureHelp),
	"textDocument/hover":             atCursor((*server).hover),
	"textDocument/definition":        atCursor((*server).definition),
	"textDocument/references":        atCursor((*server).references),
	"textDocument/documentHighlight": atCursor((*server).highlights),
	"textDocument/prepareRename":     atCursor((*server).prepareRename),
	"textDocument/rename":            atCursor((*server).rename),
	"textDocument/documentSymbol":    inDocument((*server).outline),
	"textDocument/formatting":        request((*server).formatting),
	"textDocument/documentColor":     inDocument((*server).colours),
	"textDocument/colorPresentation": inDocument((*server).colourPresentations),
	"textDocument/codeAction":        inDocument((*server).codeActions),
	"workspace/executeCommand":       request((*server).executeCommand),
}

var notifications = map[string]func(*server, *json.RawMessage) error{
	"initialized":                         (*server).initialized,
	"textDocument/didOpen":                notification((*server).didOpen),
	"textDocument/didChange":              notification((*server).didChange),
	"textDocument/didClose":               notification((*server).didClose),
	"textDocument/didSave":                notification((*server).diskChanged),
	"workspace/didChangeWatchedFiles":     notification((*server).diskChanged),
	"workspace/didChangeWorkspaceFolders": notification((*server).didChangeFolders),
}

func request[P any](act func(*server, P) (any, error)) handler {
	return func(s *server, raw *json.RawMessage) (any, error) {
		var params P
		if err := decode(raw, &params); err != nil {
			return nil, err
		}
		return act(s, params)
	}
}

func notification[P any](act func(*server, P) error) func(*server, *json.RawMessage) error {
	return func(s *server, raw *json.RawMessage) error {
		var params P
		if err := decode(raw, &params); err != nil {
			return err
		}
		s.due = true
		return act(s, params)
	}
}

// inDocument makes the handler of a request about an open document. The result is
// null for one that is not a script.
func inDocument(act func(*server, *view, documentParams) (any, error)) handler {
	return request(func(s *server, params documentParams) (any, error) {
		doc, err := s.document(params.TextDocument.URI)
		if err != nil {
			return nil, err
		}
		if v := s.view(doc); v != nil {
			return act(s, v, params)
		}
		return nil, nil
	})
}

// atCursor makes the handler of a request about a position.
func atCursor(act func(*server, cursor, documentParams) (any, error)) handler {
	return inDocument(func(s *server, v *view, params documentParams) (any, error) {
		if params.Position == nil {
			return nil, invalid("the position is missing")
		}
		at, ok := s.place(v.file, *params.Position)
		if !ok {
			return nil, invalid("the document has no line %d", params.Position.Line)
		}
		return act(s, cursor{v, at}, params)
	})
}
