package recipe

import (
	"bytes"

	"github.com/imagen2go/imagen2go/rt/internal/job"
	"github.com/imagen2go/imagen2go/rt/internal/pixel"
	"github.com/imagen2go/imagen2go/rt/internal/stream"
)

// These are the ends of a chain, where its rows are pulled.

// Each step has a few strips and a stack frame of its own, so a chain is cut at this length.
const mostSteps = 48

const mostOverdrawn = 100

// Settle returns r, in memory if it borrows pixels or has grown too long.
func (r *Recipe) Settle(host job.Host) *Recipe {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.borrows && r.plan.steps <= mostSteps {
		return r
	}
	settled := &Recipe{Shape: r.Shape}
	job.Run(host, func(j *job.Job) { settled.kept = r.fresh(j) })
	if s := r.Usable(); s != nil {
		settled.Shortcut = &Shortcut{Resize: s.Resize, Reach: s.Reach}
	}
	return settled
}

func (r *Recipe) fresh(j *job.Job) pixel.Grid {
	if r.kept.Pix == nil {
		return r.plan.make(j, r.Shape, r.Bounds())
	}
	g := j.NewGrid(r.Width, r.Height)
	g.Opaque = r.Opaque
	stream.Cut(j, r.kept.Planes(), r.Bounds())(g)
	return g
}

// Take returns pixels for the caller to own, in place of r.
func (r *Recipe) Take(j *job.Job) pixel.Grid {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.users++; !r.shared {
		r.keep(j)
		return r.kept
	}
	if r.users > 1 && r.plan.steps > 0 && r.Keepable() && !r.IsFleeting() {
		r.keep(j)
	}
	return r.fresh(j)
}

// Cheap reports whether Take would cost nothing, or no more than another Pass.
// If r may never be needed, being small does not make it so.
func (r *Recipe) Cheap(speculative bool) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	// A pass starts afresh in every band, which adds up if many paint each row.
	crowded := r.plan.drawn > mostOverdrawn*r.Height && r.Keepable()
	small := r.Small() && r.plan.steps == 0 || r.plan.weight > r.Width*r.Height
	if r.IsFleeting() {
		small = r.plan.weight > 4*r.Width*r.Height
	}
	return crowded || r.kept.Pix != nil && !r.shared || r.plan.weight > 16<<20 || small && !speculative
}

// Light reports whether r is unmade, and its passes hold little.
func (r *Recipe) Light() bool { return !r.InMemory() && r.weight() <= 64<<10 }

// Read notes that r is about to be read, and returns it. A small picture is kept.
func (r *Recipe) Read(j *job.Job) *Recipe {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.users++; r.IsFleeting() {
		r.cached(j, r.Small())
	} else if r.Small() {
		r.keep(j)
	}
	return r
}

// Expect notes that r will be read once more than its users show, so that the first
// reading keeps it. It returns r.
func (r *Recipe) Expect() *Recipe {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.users++
	return r
}

// Source returns the picture for an encoder, or for whatever else reads it all.
func (r *Recipe) Source(j *job.Job) *stream.Source {
	kept, p := r.Read(j).state(j)
	source := stream.GridSource(j, kept)
	if kept.Pix == nil {
		source = stream.NewSource(j, r.Width, r.Height, func() pixel.Reader { return p.rows(j, r.Shape, r.Bounds()) })
	}
	source.Opaque, source.Grey = r.Opaque, r.Grey
	return source
}

// Equals reports whether the picture is g. It stops at the first difference.
func (r *Recipe) Equals(j *job.Job, g pixel.Grid) bool {
	read := func() pixel.Reader { return r.Rows(j, r.Bounds()) }
	for top, strip := range stream.NewSource(j, r.Width, r.Height, read).Strips(stream.StripRows(4 * r.Width)) {
		if !bytes.Equal(pixel.Bytes(strip.Pix), pixel.Bytes(g.Rows(top, top+strip.Height).Pix)) {
			return false
		}
	}
	return true
}
