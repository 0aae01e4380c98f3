package lsp

// These are the parts of the Language Server Protocol 3.17 that several features share.
// What is only read needs no tags, since encoding/json ignores the case of a name.

// An object is a JSON object that has no type of its own.
type object = map[string]any

const (
	codeNotInitialized = -32002
	codeCancelled      = -32800
	codeFailed         = -32803
)

const (
	severityError       = 1
	severityWarning     = 2
	severityInformation = 3
)

// A position counts from 0, and its characters in the agreed encoding.
type position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type workspaceEdit struct {
	Changes map[string][]textEdit `json:"changes"` // by URI
}

type markupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

// An identifier names a document or a folder.
type identifier struct{ URI string }

// documentParams are those of any request about a document.
type documentParams struct {
	TextDocument identifier
	Position     *position
	Range        *textRange
	NewName      string
	Color        *colour
	Context      struct {
		TriggerCharacter   string
		IncludeDeclaration bool
		Only               []string
	}
}

type initializeParams struct {
	RootURI               string
	WorkspaceFolders      []identifier
	InitializationOptions any
	Capabilities          clientCapabilities
}

type clientCapabilities struct {
	General   struct{ PositionEncodings []encoding }
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
	}
	Window       struct{ ShowDocument struct{ Support bool } }
	TextDocument struct {
		Hover      struct{ ContentFormat formats }
		Completion struct {
			CompletionItem struct{ DocumentationFormat formats }
		}
		SignatureHelp struct {
			SignatureInformation struct {
				DocumentationFormat  formats
				ParameterInformation struct{ LabelOffsetSupport bool }
			}
		}
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
	}
}
