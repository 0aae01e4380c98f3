package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A shrinker is a tool that makes an upright 800-pixel copy of a photo.
type shrinker func(photo, output string) process

type thumbnailPeer struct {
	peer
	shrink shrinker
}

// thumbnailSuite times the whole job: start, decode, shrink, encode and write.
func thumbnailSuite(b *bench, r *report) error {
	photos, err := b.photos()
	if err != nil {
		return err
	}
	program, err := b.build(b.example("thumbnail.imagen"))
	if err != nil {
		return err
	}
	ours := func(photo, output string) process {
		return command(program, "input="+photo, "output="+output, "size=800")
	}
	sharp, node := findSharp()
	peers := b.thumbnailPeers(sharp, node)
	var failures []error
	peers = slices.DeleteFunc(peers, func(p thumbnailPeer) bool {
		err := p.missing()
		failures = append(failures, err)
		return err != nil
	})
	for _, photo := range photos {
		failures = append(failures,
			b.raceThumbnails(r, photo, ours, peers),
			b.weighThumbnails(r, photo, ours),
			b.compareThumbnails(r, photo, ours),
			b.raceDecoders(r, photo))
	}
	return errors.Join(append(failures, b.raceFolders(r, photos, sharp, node))...)
}

// findSharp returns sharp, and a Node that looks for it on NODE_PATH and among npm's global packages.
func findSharp() (sharp peer, node process) {
	global, _ := command("npm", "root", "--global").output() // without npm, NODE_PATH may still do
	node = command("node")
	node.env = []string{"NODE_PATH=" + os.Getenv("NODE_PATH") + string(os.PathListSeparator) + strings.TrimSpace(global)}
	return peer{"sharp", node.with("-e", "require('sharp')"), "apt install npm && npm install --global sharp"}, node
}

func convertThumbnail(photo, output string) process {
	return command("convert", photo, "-auto-orient", "-resize", "800x800>", "-quality", "85", output)
}

func vipsThumbnail(photo, output string) process {
	return command("vipsthumbnail", photo, "--size", "800x800>", "-o", output+"[Q=85]")
}

func (b *bench) peerScript(name string) string {
	return filepath.Join(b.root, "golden", "bench", "peers", name)
}

func (b *bench) thumbnailPeers(sharp peer, node process) []thumbnailPeer {
	return []thumbnailPeer{
		{imageMagick, convertThumbnail},
		{libvips, vipsThumbnail},
		{pillow, func(photo, output string) process {
			return command(python, b.peerScript("thumbnail.py"), "800", photo, output)
		}},
		{sharp, func(photo, output string) process {
			return node.with(b.peerScript("thumbnail.js"), "800", photo, output)
		}},
	}
}

// raceThumbnails holds the time to the target against every peer, and so against the fastest.
func (b *bench) raceThumbnails(r *report, photo string, ours shrinker, peers []thumbnailPeer) error {
	contenders := []contender{ours(photo, b.temp("ours.jpg")).timed}
	for _, p := range peers {
		contenders = append(contenders, p.shrink(photo, b.temp(p.name+".jpg")).timed)
	}
	times, err := b.race(contenders...)
	if err != nil {
		return err
	}
	for i, p := range peers {
		r.ratio(filepath.Base(photo), "time, ours / "+p.name, times[0], times[i+1], atMost(0.6))
	}
	return nil
}

func (b *bench) weighThumbnails(r *report, photo string, ours shrinker) error {
	if err := errors.Join(gnuTime.missing(), libvips.missing()); err != nil {
		return err
	}
	var peaks [2]float64
	for i, shrink := range []shrinker{ours, vipsThumbnail} {
		var err error
		if peaks[i], err = b.peakMemory(shrink(photo, b.temp("weighed.jpg"))); err != nil {
			return err
		}
	}
	r.figure(filepath.Base(photo), "peak memory, ours / vipsthumbnail",
		fmt.Sprintf("%.0f / %.0f MiB", peaks[0], peaks[1]), peaks[0]/peaks[1], "", atMost(1))
	return nil
}

// raceDecoders times a load of every pixel. Ours are also upright and in sRGB, which djpeg's are not.
func (b *bench) raceDecoders(r *report, photo string) error {
	djpeg := peer{"djpeg", command("djpeg", "-version"), "apt install libjpeg-turbo-progs"}
	program, err := b.buildKernel("decode.imagen")
	if err := errors.Join(err, djpeg.missing()); err != nil {
		return err
	}
	times, err := b.race(command(program, "input="+photo).timed, command("djpeg", "-outfile", os.DevNull, photo).timed)
	if err == nil {
		r.ratio(filepath.Base(photo), "full-size decoding, ours / djpeg", times[0], times[1], atMost(1.5))
	}
	return err
}

// compareThumbnails holds the pixels to the target as lossless files, since
// two JPEG files differ mostly by what their encoders threw away. It shows
// that figure too.
func (b *bench) compareThumbnails(r *report, photo string, ours shrinker) error {
	if err := imageMagick.missing(); err != nil {
		return err
	}
	for _, format := range []struct {
		ext  string
		goal target
	}{{"png", atLeast(42)}, {"jpg", target{}}} {
		var decoded []string
		for i, shrink := range []shrinker{ours, convertThumbnail} {
			output := b.temp(fmt.Sprintf("compare%d.%s", i, format.ext))
			decoded = append(decoded, output+".png")
			for _, step := range []process{shrink(photo, output), command("convert", output, decoded[i])} {
				if err := step.run(); err != nil {
					return err
				}
			}
		}
		quality, err := psnr(decoded[0], decoded[1])
		if err != nil {
			return err
		}
		r.figure(filepath.Base(photo), "PSNR from convert", "both as ."+format.ext, quality, " dB", format.goal)
	}
	return nil
}
