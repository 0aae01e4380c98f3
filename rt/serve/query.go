package serve

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt"
)

// parseQuery returns the value of each parameter that a query sets.
func parseQuery(query string, params []rt.Parameter) (map[string]string, error) {
	// Browsers leave a semicolon as it is, and net/url would refuse it.
	all, err := url.ParseQuery(strings.ReplaceAll(query, ";", "%3B"))
	if err != nil {
		return nil, fmt.Errorf("the query is malformed: %w", err)
	}
	values := make(map[string]string, len(all))
	for _, name := range slices.Sorted(maps.Keys(all)) {
		given := slices.Compact(all[name])
		switch {
		case !slices.ContainsFunc(params, func(p rt.Parameter) bool { return p.Name == name }):
			return nil, unknownParameter(name, params)
		case len(given) > 1:
			// A cache in front might not pick the same one.
			return nil, fmt.Errorf("parameter %q is given more than once, with different values", name)
		case !utf8.ValidString(given[0]):
			return nil, fmt.Errorf("parameter %q is not valid UTF-8", name)
		}
		values[name] = given[0]
	}
	return values, nil
}

func unknownParameter(name string, params []rt.Parameter) error {
	message := fmt.Sprintf("unknown parameter %.40q; ", name)
	if len(params) == 0 {
		return errors.New(message + "this script has no parameters")
	}
	var names []string
	for _, p := range params {
		names = append(names, p.Name)
	}
	return errors.New(message + "the parameters are " + strings.Join(names, ", "))
}

// assignments writes values as a command line would.
func assignments(values map[string]string, params []rt.Parameter) (args []string) {
	for _, p := range params {
		if value, given := values[p.Name]; given {
			args = append(args, p.Name+"="+value)
		}
	}
	return args
}
