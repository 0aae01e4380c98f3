// Cards writes a PNG that a script draws. With imagen2go on the PATH:
//
//	go generate
//	go run . -title "Hello, Go" > card.png
package main

//go:generate imagen2go runtime internal/rt
//go:generate imagen2go emit card.imagen --package card --rt-import example.com/cards/internal/rt -o internal/card/card.go

import (
	"context"
	"flag"
	"fmt"
	"os"
	"time"

	"example.com/cards/internal/card"
)

func main() {
	params := card.DefaultParams()
	flag.StringVar(&params.Title, "title", params.Title, "what the card says")
	flag.Parse()
	if err := draw(params); err != nil {
		fmt.Fprintln(os.Stderr, "cards:", err)
		os.Exit(1)
	}
}

func draw(params card.Params) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	return card.Run(ctx, params, os.Stdout)
}
