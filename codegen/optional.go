package codegen

import "strings"

// optionalModules names each package of the runtime that alone needs some module.
var optionalModules = map[string]string{"qr": "github.com/boombuler/barcode"}

// PlaceInCopy returns where a copy of the runtime keeps a file or a package, given its path below rt.
// One that needs a module of its own goes in a folder that `go build ./...` and `go mod tidy`
// pass over, so that a user's module requires that only once it imports the package.
func PlaceInCopy(name string) string {
	if folder, _, _ := strings.Cut(name, "/"); optionalModules[folder] != "" {
		return "_optional/" + name
	}
	return name
}

// IsOptional reports whether a module is needed only by such a package.
func IsOptional(module string) bool {
	for _, optional := range optionalModules {
		if optional == module {
			return true
		}
	}
	return false
}
