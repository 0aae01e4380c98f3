package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"text/tabwriter"
	"time"
)

// A target bounds a figure. The zero target marks one given for information.
type target struct {
	relation string
	bound    float64
}

func atMost(bound float64) target  { return target{"at most", bound} }
func atLeast(bound float64) target { return target{"at least", bound} }

func (t target) met(value float64) bool {
	if t == atMost(t.bound) {
		return value <= t.bound
	}
	return value >= t.bound
}

// A report is the table of one suite.
type report struct {
	table  *tabwriter.Writer
	missed int
}

func newReport(w io.Writer) *report {
	return &report{table: tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
}

// figure adds a row.
func (r *report) figure(subject, what, basis string, value float64, unit string, goal target) {
	verdict := "\t"
	switch {
	case goal == target{}:
	case goal.met(value):
		verdict = fmt.Sprintf("%s %g\tmet", goal.relation, goal.bound)
	default:
		verdict = fmt.Sprintf("%s %g\tMISSED", goal.relation, goal.bound)
		r.missed++
	}
	fmt.Fprintf(r.table, "  %s\t%s\t%s\t%.2f%s\t%s\n", subject, what, basis, value, unit, verdict)
}

// ratio adds a row for a / b.
func (r *report) ratio(subject, what string, a, b time.Duration, goal target) {
	r.figure(subject, what, fmt.Sprintf("%.1f / %.1f ms", ms(a), ms(b)), ms(a)/ms(b), "", goal)
}

// sizes adds a row for the sizes of two files.
func (r *report) sizes(subject, what, ours, theirs string, goal target) error {
	a, oursErr := os.Stat(ours)
	b, theirsErr := os.Stat(theirs)
	if err := errors.Join(oursErr, theirsErr); err != nil {
		return err
	}
	r.figure(subject, what, fmt.Sprintf("%d / %d bytes", a.Size(), b.Size()), float64(a.Size())/float64(b.Size()), "", goal)
	return nil
}

func ms(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// finish prints the table and returns an error if a target was missed.
func (r *report) finish() error {
	if err := r.table.Flush(); err != nil || r.missed == 0 {
		return err
	}
	return fmt.Errorf("missed %d of its targets", r.missed)
}
