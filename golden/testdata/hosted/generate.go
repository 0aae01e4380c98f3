// Package hosted is copied into the example module, to test a package from each language.
package hosted

//go:generate imagen2go emit sum.imagen --package sum --rt-import example.com/cards/internal/rt -o sum/sum.go
//go:generate imagen2go emit pixels.iml --package pixels --rt-import example.com/cards/internal/rt -o pixels/pixels.go
//go:generate imagen2go emit cells.eza --package cells --rt-import example.com/cards/internal/rt --lines -o cells/cells.go
//go:generate imagen2go emit square.sigl --package square --rt-import example.com/cards/internal/rt -o square/square.go
//go:generate imagen2go emit sheets.foto --package sheets --rt-import example.com/cards/internal/rt -o sheets/sheets.go
