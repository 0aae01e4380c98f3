package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/imagen2go/imagen2go/frontend/source"
)

const (
	quickFixKind  = "quickfix"
	showGoKind    = "source.showGo"
	showGoCommand = "imagen2go.showGo"
)

type codeAction struct {
	Title       string         `json:"title"`
	Kind        string         `json:"kind"`
	Diagnostics []diagnostic   `json:"diagnostics,omitempty"`
	IsPreferred bool           `json:"isPreferred,omitempty"`
	Edit        *workspaceEdit `json:"edit,omitempty"`
	Command     *command       `json:"command,omitempty"`
}

type command struct {
	Title     string `json:"title"`
	Command   string `json:"command"`
	Arguments []any  `json:"arguments"`
}

func (s *server) codeActions(v *view, params documentParams) (any, error) {
	if params.Range == nil {
		return nil, invalid("the range is missing")
	}
	var actions []codeAction
	asked := s.span(v.file, *params.Range)
	for _, d := range v.Diagnostics {
		if d.Fix != nil && (d.Span.Touches(asked) || asked.Touches(d.Span)) {
			actions = append(actions, codeAction{
				Title: fixTitle(*d.Fix), Kind: quickFixKind, Diagnostics: []diagnostic{s.diagnostic(d)}, IsPreferred: true, Edit: s.workspaceEdit(*d.Fix),
			})
		}
	}
	const title = "Show the generated Go"
	actions = append(actions, codeAction{Title: title, Kind: showGoKind, Command: &command{title, showGoCommand, []any{params.TextDocument.URI, true}}})

	only := params.Context.Only
	return slices.DeleteFunc(actions, func(a codeAction) bool {
		return len(only) > 0 && !slices.ContainsFunc(only, func(kind string) bool { return strings.HasPrefix(a.Kind+".", kind+".") })
	}), nil
}

func fixTitle(fix source.Edit) string {
	switch old := fix.Span.Text(); {
	case old == "":
		return fmt.Sprintf("Insert %.40q", fix.Text)
	case fix.Text == "":
		return fmt.Sprintf("Remove %.40q", old)
	default:
		return fmt.Sprintf("Change %.40q to %.40q", old, fix.Text)
	}
}

// executeCommand returns a document's Go. After a second argument of true, it has the client show it too.
func (s *server) executeCommand(params command) (any, error) {
	if params.Command != showGoCommand {
		return nil, invalid("unknown command %.80q", params.Command)
	}
	args := append(params.Arguments, nil, nil)
	uri, ok := args[0].(string)
	if !ok {
		return nil, invalid("%s needs the URI of a document", showGoCommand)
	}
	doc, err := s.document(uri)
	if err != nil {
		return nil, err
	}
	a := s.home(doc)
	if a == nil {
		return nil, refusal("cannot tell the language of %q", filepath.Base(doc.path))
	}
	// A file that is included may be a whole script too.
	if own := s.analyse(script{doc.path, a.lang}); own.Program != nil {
		a = own
	}
	if i := slices.IndexFunc(a.Diagnostics, func(d *source.Diagnostic) bool { return d.Severity == source.Error }); i >= 0 {
		return nil, refusal("there is no Go while the script has errors: %s", placed(a.Diagnostics[i].Span, a.Diagnostics[i].Message))
	}
	output, err := a.generate()
	if err != nil {
		return nil, bug(err)
	}
	if args[1] == true {
		if err := s.show(filepath.Base(a.path)+".go", output.Go); err != nil {
			return nil, refusal("cannot show the Go: %v", err)
		}
	}
	return string(output.Go), nil
}

// show writes a file that lasts as long as the server does, and has the client open it or name it.
func (s *server) show(name string, data []byte) (err error) {
	if s.scratch == "" {
		if s.scratch, err = os.MkdirTemp("", "imagen2go-lsp-"); err != nil {
			return err
		}
	}
	path := filepath.Join(s.scratch, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return err
	}
	if s.client.Window.ShowDocument.Support {
		s.ask("window/showDocument", object{"uri": s.uri(absolute(path)), "takeFocus": true})
	} else {
		s.notify("window/showMessage", object{"type": severityInformation, "message": "The Go is in " + path})
	}
	return nil
}
