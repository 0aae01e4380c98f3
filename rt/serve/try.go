package serve

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"net/http"
	"strconv"
	"sync"

	"github.com/imagen2go/imagen2go/rt"
)

var (
	//go:embed try.html
	tryHTML string
	//go:embed try.css
	tryCSS string
	//go:embed try.js
	tryJS string

	tryTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("try").Parse(tryHTML)) })
)

// A field is a parameter on the page.
type field struct {
	rt.Parameter
	Computed bool   // it has no default to show
	Initial  string // the default, as one would type it
	Value    string
}

// tryPage returns a form for the parameters, filled in from the query.
func (s *server) tryPage(query string) reply {
	values, err := parseQuery(query, s.params)
	if err != nil {
		return refuse(http.StatusBadRequest, err.Error())
	}
	page := struct {
		Script string
		Fields []field
		CSS    template.CSS
		JS     template.JS
	}{Script: s.script, CSS: template.CSS(tryCSS), JS: template.JS(tryJS)}
	for _, p := range s.params {
		page.Fields = append(page.Fields, newField(p, values))
	}
	var body bytes.Buffer
	if err := tryTemplate().Execute(&body, page); err != nil {
		return refuse(http.StatusInternalServerError, err.Error())
	}
	return reply{
		status: http.StatusOK, mediaType: "text/html; charset=utf-8", body: body.Bytes(),
		policy: "default-src 'none'; script-src " + hashSource(tryJS) + "; style-src " + hashSource(tryCSS) +
			"; connect-src 'self'; img-src blob: data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
	}
}

func newField(p rt.Parameter, values map[string]string) field {
	f := field{Parameter: p, Computed: p.Default == "computed"}
	if text, err := strconv.Unquote(p.Default); err == nil {
		f.Initial = text
	} else if !f.Computed {
		f.Initial = p.Default
	}
	var given bool
	if f.Value, given = values[p.Name]; !given {
		f.Value = f.Initial
	}
	return f
}

// hashSource is how a Content-Security-Policy allows one inline script or style.
func hashSource(text string) string {
	digest := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'"
}
