package rt

import "embed"

// Source holds this folder, from which the compiler copies the runtime into
// the modules that it builds. It is for the compiler only: the copies leave
// this file out.
//
//go:embed *
var Source embed.FS
