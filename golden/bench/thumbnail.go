package main

import (
	"fmt"
	"path/filepath"
)

// A shrinker is a tool that makes an upright 800-pixel copy of a photo.
type shrinker func(photo, output string) process

type thumbnailPeer struct {
	peer
	shrink shrinker
	goal   target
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
	var peers []thumbnailPeer
	for _, p := range b.thumbnailPeers() {
		if err := p.missing(); err != nil {
			fmt.Println(" ", err)
		} else {
			peers = append(peers, p)
		}
	}
	noReference := imageMagick.missing()
	for _, photo := range photos {
		err := b.raceThumbnails(r, photo, ours, peers)
		if err == nil && noReference == nil {
			err = b.compareThumbnails(r, photo, ours)
		}
		if err != nil {
			return err
		}
	}
	return noReference
}

func convertThumbnail(photo, output string) process {
	return command("convert", photo, "-auto-orient", "-resize", "800x800>", "-quality", "85", output)
}

func (b *bench) thumbnailPeers() []thumbnailPeer {
	return []thumbnailPeer{
		{imageMagick, convertThumbnail, atMost(0.6)},
		{libvips, func(photo, output string) process {
			return command("vipsthumbnail", photo, "--size", "800x800>", "-o", output+"[Q=85]")
		}, target{}},
		{pillow, func(photo, output string) process {
			return command(python, filepath.Join(b.root, "golden/bench/peers/thumbnail.py"), photo, output, "800")
		}, target{}},
	}
}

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
		r.ratio(filepath.Base(photo), "time, ours / "+p.name, times[0], times[i+1], p.goal)
	}
	return nil
}

// compareThumbnails holds the pixels to the target as lossless files, since
// two JPEG files differ mostly by what their encoders threw away. It shows
// that figure too.
func (b *bench) compareThumbnails(r *report, photo string, ours shrinker) error {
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
