package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"
)

// A folderJob makes 800-pixel copies of a folder's photos in another folder.
type folderJob func(photos photoFolder, out string) contender

type folderPeer struct {
	peer
	ways []folderJob // the fastest counts
}

// raceFolders times FotoScript on the large photos, and on the batch suite's smaller ones.
func (b *bench) raceFolders(r *report, photos []string, sharp peer, node process) error {
	peers := []folderPeer{
		{libvips, []folderJob{vipsFolder(1), vipsFolder(runtime.GOMAXPROCS(0))}},
		{pillow, []folderJob{scriptFolder(command(python, b.peerScript("thumbnail.py")))}},
		{sharp, []folderJob{scriptFolder(node.with(b.peerScript("thumbnail.js")))}},
	}
	// The suite has named those that are missing.
	peers = slices.DeleteFunc(peers, func(p folderPeer) bool { return p.missing() != nil })
	err := b.raceFolder(r, "photos", photos, peers)
	if nature, _ := filepath.Glob(natureGlob); len(nature) > 0 && b.photoDir == "" {
		err = errors.Join(err, b.raceFolder(r, "wallpapers", nature, peers))
	}
	return err
}

func (b *bench) raceFolder(r *report, name string, photos []string, peers []folderPeer) error {
	program, err := b.build(b.example("webcopies.foto"))
	if err != nil {
		return err
	}
	folder, err := linkFolder(b.temp(name), photos, smallBatch)
	if err != nil {
		return err
	}
	jobs := []folderJob{func(photos photoFolder, out string) contender {
		return command(program, "size=800", "quality=85", "out="+out, photos.path).timed
	}}
	for _, p := range peers {
		jobs = append(jobs, p.ways...)
	}
	times, err := b.raceJobs(folder, jobs)
	if err != nil {
		return err
	}
	ours, theirs := times[0], times[1:]
	for _, p := range peers {
		r.ratio(fmt.Sprint(smallBatch, " ", name), "time, ours / "+p.name, ours, slices.Min(theirs[:len(p.ways)]), atMost(0.7))
		theirs = theirs[len(p.ways):]
	}
	return nil
}

func (b *bench) raceJobs(folder photoFolder, jobs []folderJob) ([]time.Duration, error) {
	var outs []string
	var contenders []contender
	for i, job := range jobs {
		out := fmt.Sprint(folder.path, "-copies", i)
		if err := os.Mkdir(out, 0o777); err != nil {
			return nil, err
		}
		outs, contenders = append(outs, out), append(contenders, job(folder, out))
	}
	times, err := b.race(contenders...)
	for _, out := range outs {
		err = errors.Join(err, folder.checkCopies(out))
	}
	return times, err
}

// scriptFolder runs a peer's script, which spreads pairs of paths over the cores.
func scriptFolder(script process) folderJob {
	return func(photos photoFolder, out string) contender {
		p := script.with("800")
		for _, file := range photos.files {
			p = p.with(file, filepath.Join(out, filepath.Base(file)))
		}
		return p.timed
	}
}

// vipsFolder shares the photos, and the cores, among so many processes.
func vipsFolder(processes int) folderJob {
	return func(photos photoFolder, out string) contender {
		vips := command("vipsthumbnail", "--size", "800x800>", "-o", filepath.Join(out, "%s.jpg[Q=85,strip]"))
		vips.env = []string{fmt.Sprint("VIPS_CONCURRENCY=", runtime.GOMAXPROCS(0)/processes)}
		shares := slices.Collect(slices.Chunk(photos.files, (len(photos.files)-1)/processes+1))
		return func() (time.Duration, error) {
			var group sync.WaitGroup
			start, failures := time.Now(), make([]error, len(shares))
			for i, share := range shares {
				group.Go(func() { failures[i] = vips.with(share...).run() })
			}
			group.Wait()
			return time.Since(start), errors.Join(failures...)
		}
	}
}

// linkFolder makes a folder of n links, which go round the photos.
func linkFolder(path string, photos []string, n int) (photoFolder, error) {
	folder := photoFolder{path: path}
	err := os.Mkdir(path, 0o777)
	for i := 0; i < n && err == nil; i++ {
		photo, unknown := filepath.Abs(photos[i%len(photos)])
		folder.files = append(folder.files, filepath.Join(path, fmt.Sprintf("%03d.jpg", i)))
		err = errors.Join(unknown, os.Symlink(photo, folder.files[i]))
	}
	return folder, err
}
