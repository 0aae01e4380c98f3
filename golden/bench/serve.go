package main

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"time"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
)

const cardsPerRound = 48

func serveSuite(b *bench, r *report) error {
	return errors.Join(b.raceCards(r), b.soak(r))
}

// raceCards gives each side the number of clients, and Node the number of processes, that suits it best.
func (b *bench) raceCards(r *report) error {
	sharp, node := findSharp()
	fonts, err := b.goFonts()
	if err := errors.Join(err, sharp.missing()); err != nil {
		return err
	}
	node.env = append(node.env, "FONTCONFIG_FILE="+fonts)
	ours, err := b.serve(b.example("card.imagen"))
	if err != nil {
		return err
	}
	defer ours.stop()

	cores := runtime.GOMAXPROCS(0)
	servers := []*server{ours}
	for _, processes := range []int{1, cores} {
		theirs, err := startServer(func(port string) process {
			return node.with(b.peerScript("card.js"), port, strconv.Itoa(processes))
		})
		if err != nil {
			return err
		}
		defer theirs.stop()
		servers = append(servers, theirs)
	}
	crowds := []int{cores, 2 * cores, 4 * cores}
	var contenders []contender
	var asked int
	for _, s := range servers {
		for _, clients := range crowds {
			contenders = append(contenders, func() (time.Duration, error) {
				asked += cardsPerRound
				return s.timeCards(asked, clients)
			})
		}
	}
	times, err := b.race(contenders...)
	if err != nil {
		return err
	}
	rate := func(times []time.Duration) float64 { return cardsPerRound / slices.Min(times).Seconds() }
	ourRate, theirRate := rate(times[:len(crowds)]), rate(times[len(crowds):])
	r.figure("card", "replies a second, ours / sharp", fmt.Sprintf("%.0f / %.0f", ourRate, theirRate), ourRate/theirRate, "", atLeast(2))
	return b.compareCards(r, ours, servers[1])
}

// card asks for a card whose title ends in n, so that no reply can come from a cache.
func (s *server) card(n int) ([]byte, error) {
	title := fmt.Sprint("Ship an image script as one small, fast executable ", n)
	return s.get("/?output=-&title="+url.QueryEscape(title), http.StatusOK)
}

func (s *server) timeCards(first, clients int) (time.Duration, error) {
	start := time.Now()
	failures := load(cardsPerRound, clients, func(i int) error {
		_, err := s.card(first + i)
		return err
	})
	return time.Since(start), cmp.Or(failures...)
}

// compareCards shows that both sides do the same job.
func (b *bench) compareCards(r *report, ours, theirs *server) error {
	paths := []string{b.temp("our-card.png"), b.temp("their-card.png")}
	var sizes [2]float64
	for i, s := range []*server{ours, theirs} {
		card, err := s.card(0)
		if err := errors.Join(err, os.WriteFile(paths[i], card, 0o666)); err != nil {
			return err
		}
		sizes[i] = float64(len(card)) / 1024
	}
	quality, err := psnr(paths[0], paths[1])
	if err != nil {
		return err
	}
	r.figure("card", "size, ours / sharp", fmt.Sprintf("%.0f / %.0f KiB", sizes[0], sizes[1]), sizes[0]/sizes[1], "", target{})
	r.figure("card", "PSNR from sharp", "", quality, " dB", atLeast(35))
	return nil
}

// goFonts returns a fontconfig file that offers the card's fonts and no others.
func (b *bench) goFonts() (string, error) {
	dir := b.temp("fonts")
	const config = `<fontconfig><dir prefix="relative">.</dir><cachedir>%s</cachedir></fontconfig>`
	return filepath.Join(dir, "fonts.conf"), errors.Join(
		os.Mkdir(dir, 0o777),
		os.WriteFile(filepath.Join(dir, "bold.ttf"), gobold.TTF, 0o666),
		os.WriteFile(filepath.Join(dir, "mono.ttf"), gomono.TTF, 0o666),
		os.WriteFile(filepath.Join(dir, "fonts.conf"), fmt.Appendf(nil, config, b.temp("font-cache")), 0o666))
}
