package lsp

import (
	"cmp"
	"slices"

	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/symbols"
)

type documentSymbol struct {
	Name           string            `json:"name"`
	Detail         string            `json:"detail,omitempty"`
	Kind           int               `json:"kind"`
	Range          textRange         `json:"range"`
	SelectionRange textRange         `json:"selectionRange"`
	Children       []*documentSymbol `json:"children,omitempty"`
}

type symbolInformation struct {
	Name          string   `json:"name"`
	Kind          int      `json:"kind"`
	Location      location `json:"location"`
	ContainerName string   `json:"containerName,omitempty"`
}

// outline lists what a document defines, with each function's variables under it.
func (s *server) outline(v *view, params documentParams) (any, error) {
	const function, variable = 12, 13
	top := []*documentSymbol{}
	var body source.Span // of the last function
	for _, symbol := range v.definitions() {
		item := &documentSymbol{Name: symbol.Name, Detail: symbol.Type, Kind: variable, SelectionRange: s.textRange(symbol.Span)}
		extent := symbol.Span
		if symbol.Decl != nil && symbol.Decl.Extent().Covers(extent) && (symbol.IsCallable() || symbol.Decl.Extent() != body) {
			extent = symbol.Decl.Extent()
		}
		if item.Range = s.textRange(extent); symbol.IsCallable() {
			item.Kind, item.Detail = function, declaration(v.lang, symbol, "")[len(symbol.Name):]
		}
		if body.Covers(extent) {
			parent := top[len(top)-1]
			parent.Children = append(parent.Children, item)
		} else if top = append(top, item); symbol.IsCallable() {
			body = extent
		}
	}
	if s.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return top, nil
	}
	return flatten([]symbolInformation{}, top, params.TextDocument.URI, ""), nil
}

// definitions returns the symbols that the file defines, in its order.
func (v *view) definitions() (defined []*symbols.Symbol) {
	for name, symbol := range v.Info.Uses {
		if name.Span == symbol.Span && name.Span.File == v.file {
			defined = append(defined, symbol)
		}
	}
	slices.SortFunc(defined, func(a, b *symbols.Symbol) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.CompactFunc(defined, func(a, b *symbols.Symbol) bool { return a.Span == b.Span })
}

func flatten(flat []symbolInformation, items []*documentSymbol, uri, container string) []symbolInformation {
	for _, item := range items {
		flat = append(flat, symbolInformation{item.Name, item.Kind, location{uri, item.Range}, container})
		flat = flatten(flat, item.Children, uri, item.Name)
	}
	return flat
}
