package lsp

import (
	"net/url"
	"path"
	"path/filepath"
	"runtime"
	"strings"
)

const onWindows = runtime.GOOS == "windows"

// filePath returns the path of a file: URI, or "" for any other.
func filePath(uri string) string {
	if slashed := slashedPath(uri, onWindows); slashed != "" {
		return absolute(filepath.FromSlash(slashed))
	}
	return ""
}

// slashedPath does not use url.Parse, since some clients leave a # or a % in a name as it is.
func slashedPath(uri string, windows bool) string {
	scheme, rest, _ := strings.Cut(uri, ":")
	if !strings.EqualFold(scheme, "file") || !strings.HasPrefix(rest, "/") || strings.Trim(rest, "/") == "" {
		return ""
	}
	if unescaped, err := url.PathUnescape(rest); err == nil {
		rest = unescaped
	}
	if local, ok := strings.CutPrefix(rest, "//localhost/"); ok {
		rest = "/" + local
	} else if strings.HasPrefix(rest, "///") {
		rest = rest[2:]
	}
	// Clients differ in the case of a drive's letter.
	if drive := strings.TrimLeft(rest, "/"); windows && len(drive) >= 2 && drive[1] == ':' {
		return strings.ToUpper(drive[:1]) + drive[1:]
	}
	return rest
}

// fileURI returns the URI of an absolute path that is written with slashes.
func fileURI(slashed string) string {
	uri := url.URL{Scheme: "file", Path: path.Join("/", slashed)}
	if share, ok := strings.CutPrefix(slashed, "//"); ok {
		uri.Host, uri.Path, _ = strings.Cut(share, "/")
	}
	return uri.String()
}

// absolute returns the form of a path by which files are compared.
func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
