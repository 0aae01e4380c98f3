module github.com/imagen2go/imagen2go/golden/bench/peers/imaging

go 1.26.0

require github.com/disintegration/imaging v1.6.2

require golang.org/x/image v0.48.0 // indirect
