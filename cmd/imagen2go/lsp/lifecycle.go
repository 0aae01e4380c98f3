package lsp

import (
	"encoding/json"
	"slices"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/imagen2go/imagen2go/frontend"
)

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

func (s *server) initialize(params initializeParams) (any, error) {
	if s.phase != starting {
		return nil, failure(jsonrpc2.CodeInvalidRequest, "the server is already initialized")
	}
	s.phase, s.client = running, params.Capabilities
	offers := s.client.General.PositionEncodings
	if i := slices.IndexFunc(offers, func(e encoding) bool { return e == inUTF8 || e == inUTF32 }); i >= 0 {
		s.encoding = offers[i]
	}
	// Some clients send an empty table as a list.
	if options, _ := params.InitializationOptions.(object); options["ezac"] == true {
		s.preferred, _ = frontend.Pick("", "ezac")
	}
	if len(params.WorkspaceFolders) == 0 {
		params.WorkspaceFolders = []identifier{{params.RootURI}}
	}
	s.changeFolders(params.WorkspaceFolders, nil)
	return object{"serverInfo": object{"name": "imagen2go"}, "capabilities": s.capabilities()}, nil
}

func (s *server) capabilities() object {
	const incremental = 2
	return object{
		"positionEncoding":           s.encoding,
		"textDocumentSync":           object{"openClose": true, "change": incremental, "save": true},
		"completionProvider":         object{"triggerCharacters": []string{".", ":", "$", `"`, "#"}},
		"signatureHelpProvider":      object{"triggerCharacters": []string{"(", ",", " "}},
		"hoverProvider":              true,
		"definitionProvider":         true,
		"referencesProvider":         true,
		"documentHighlightProvider":  true,
		"renameProvider":             object{"prepareProvider": true},
		"documentSymbolProvider":     true,
		"documentFormattingProvider": true,
		"colorProvider":              true,
		"codeActionProvider":         object{"codeActionKinds": []string{quickFixKind, showGoKind}},
		"executeCommandProvider":     object{"commands": []string{showGoCommand}},
		"workspace":                  object{"workspaceFolders": object{"supported": true, "changeNotifications": true}},
	}
}

// initialized asks to be told of changes to scripts on disk, if the client can be asked.
func (s *server) initialized(*json.RawMessage) error {
	if !s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		return nil
	}
	var watchers []object
	for _, lang := range frontend.Languages {
		if lang.Extension != "" {
			watchers = append(watchers, object{"globPattern": "**/*" + lang.Extension})
		}
	}
	s.ask("client/registerCapability", object{"registrations": []object{
		{"id": "scripts", "method": "workspace/didChangeWatchedFiles", "registerOptions": object{"watchers": watchers}},
	}})
	return nil
}

func (s *server) shutdown(*json.RawMessage) (any, error) {
	if s.due {
		s.complain(guard(s.publish))
	}
	s.phase = shutDown
	return nil, nil
}
