package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"net/http"
	"path/filepath"
	"slices"
)

const (
	soakWaves   = 10
	soakWave    = 1000 // requests
	soakClients = 4
)

// A badRequest is a query for kernels/soak.imagen, and the status that it must get.
type badRequest struct {
	query  string
	status int
}

var badRequests = []badRequest{
	{"id=seven", http.StatusBadRequest},
	{"id=1&unknown=1", http.StatusBadRequest},
	{"id=1&trouble=missing", http.StatusNotFound},
	{"id=1&trouble=fail", http.StatusUnprocessableEntity},
	{"id=1&trouble=division", http.StatusUnprocessableEntity},
	{"id=1&trouble=recursion", http.StatusUnprocessableEntity},
	{"id=1&trouble=size", http.StatusUnprocessableEntity},
}

// Each wave has only one of these, since it takes the whole timeout.
var endlessRequest = badRequest{"id=1&trouble=loop", http.StatusGatewayTimeout}

// soak checks every reply of a long run, and weighs the server after each wave.
func (b *bench) soak(r *report) error {
	s, err := b.serve(filepath.Join(b.root, "golden/bench/kernels/soak.imagen"), "--timeout", "2s")
	if err != nil {
		return err
	}
	defer s.stop()
	var wrong []error
	var sizes []float64
	for wave := range soakWaves {
		wrong = append(wrong, load(soakWave, soakClients, func(i int) error { return s.soakRequest(wave*soakWave + i) })...)
		size, err := s.resident()
		if err != nil {
			return err
		}
		sizes = append(sizes, size)
	}
	subject := fmt.Sprint(soakWaves*soakWave, " requests")
	early, late := slices.Max(sizes[:3]), slices.Max(sizes[soakWaves-3:])
	r.figure(subject, "wrong replies", "a tenth are bad", float64(len(wrong)), "", atMost(0))
	r.figure(subject, "memory, last 3000 / first 3000", fmt.Sprintf("%.0f / %.0f MiB", late, early), late/early, "", atMost(1.25))
	return cmp.Or(wrong...)
}

func (s *server) soakRequest(id int) error {
	if id%10 != 0 {
		return s.checkTile(id)
	}
	bad := badRequests[id/10%len(badRequests)]
	if id%soakWave == 0 {
		bad = endlessRequest
	}
	_, err := s.get("/?"+bad.query, bad.status)
	return err
}

// checkTile makes sure that a reply belongs to its own request.
func (s *server) checkTile(id int) error {
	body, err := s.get(fmt.Sprint("/?id=", id), http.StatusOK)
	if err != nil {
		return err
	}
	tile, err := png.Decode(bytes.NewReader(body))
	if err != nil {
		return fmt.Errorf("id %d: %w", id, err)
	}
	size, want := image.Pt(200+id%100, 100), color.RGBA{0, uint8(id >> 8), uint8(id), 255}
	for _, corner := range []image.Point{{}, size.Sub(image.Pt(1, 1))} {
		if got := color.RGBAModel.Convert(tile.At(corner.X, corner.Y)); got != want || tile.Bounds().Size() != size {
			return fmt.Errorf("id %d: got %v of %v, want %v of %v", id, tile.Bounds().Size(), got, size, want)
		}
	}
	return nil
}
