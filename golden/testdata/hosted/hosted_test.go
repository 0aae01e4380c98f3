package hosted

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/cards/hosted/cells"
	"example.com/cards/hosted/pixels"
	"example.com/cards/hosted/sheets"
	"example.com/cards/hosted/square"
	"example.com/cards/hosted/sum"
	"example.com/cards/internal/rt"
)

// Each script prints the square of n first, unless its mode makes it go wrong.
var scripts = map[string]struct {
	run     func(ctx context.Context, n int32, mode string, out io.Writer) error
	faults  map[string]string // by mode, part of the error
	endless []string
}{
	"imagen": {
		func(ctx context.Context, n int32, mode string, out io.Writer) error {
			return sum.Run(ctx, sum.Params{N: n, Mode: mode}, out)
		},
		map[string]string{"fail": "sum.imagen:13: refused", "fault": "sum.imagen:14: division by zero", "deep": "sum.imagen:", "status": "exit status 3"},
		[]string{"endless"},
	},
	"iml": {
		func(ctx context.Context, n int32, mode string, out io.Writer) error {
			return pixels.Run(ctx, pixels.Params{N: n, Mode: mode}, out)
		},
		map[string]string{"fail": "pixels.iml:11: refused", "fault": "pixels.iml:12: "},
		[]string{"endless", "bands"}, // around a vectorised loop, and inside a parallel one
	},
	"ezascii": {
		func(ctx context.Context, n int32, mode string, out io.Writer) error {
			return cells.Run(ctx, cells.Params{N: n, Mode: mode}, out)
		},
		map[string]string{"fault": "cells.eza:4: division by zero"},
		[]string{"endless"},
	},
	"sigl": {
		func(ctx context.Context, n int32, mode string, out io.Writer) error {
			params := square.DefaultParams()
			params.N, params.Mode, params.Size = n, mode, "40x40"
			return square.Run(ctx, params, out)
		},
		map[string]string{"fail": "square.sigl:3: refused"},
		[]string{"endless"},
	},
	"fotoscript": {
		func(ctx context.Context, n int32, mode string, out io.Writer) error {
			return sheets.Run(ctx, sheets.Params{N: float64(n), Mode: mode}, out)
		},
		map[string]string{"fail": "sheets.foto:4: refused", "fault": "missing.png"},
		[]string{"endless"},
	},
}

func TestDefaults(t *testing.T) {
	for got, want := range map[any]any{
		sum.DefaultParams():    sum.Params{N: 3},
		pixels.DefaultParams(): pixels.Params{N: 3, Gain: 1.5},
		cells.DefaultParams():  cells.Params{N: 3},
		square.DefaultParams(): square.Params{N: 3, Output: "square.png", Size: "800x800", Background: "white"},
		sheets.DefaultParams(): sheets.Params{N: 3},
	} {
		if got != want {
			t.Errorf("got %#v, want %#v", got, want)
		}
	}
}

func TestComputedDefault(t *testing.T) {
	for given, want := range map[*int32]string{nil: "25 10\n", new(int32(0)): "25 0\n", new(int32(7)): "25 7\n"} {
		var out strings.Builder
		if err := sum.Run(t.Context(), sum.Params{N: 5, TwiceN: given}, &out); err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", &out, err, want)
		}
	}
}

func TestConcurrentRuns(t *testing.T) {
	var group sync.WaitGroup
	for name, script := range scripts {
		for n := int32(1); n <= 32; n++ {
			group.Go(func() {
				var out strings.Builder
				err := script.run(t.Context(), n, "", &out)
				var got int32
				if fmt.Sscan(out.String(), &got); err != nil || got != n*n {
					t.Errorf("%s with n=%d: got %.40q, %v", name, n, &out, err)
				}
			})
		}
	}
	group.Wait()
}

func TestFaultsAreErrors(t *testing.T) {
	for name, script := range scripts {
		for mode, want := range script.faults {
			if err := script.run(t.Context(), 3, mode, nil); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s, %s: got %v, want %q", name, mode, err, want)
			}
		}
	}
	err := scripts["imagen"].run(t.Context(), 3, "status", nil)
	if status, _ := errors.AsType[rt.Status](err); status != 3 {
		t.Errorf("got %v, want status 3", err)
	}
	if err := scripts["fotoscript"].run(t.Context(), 3, "fault", nil); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("%v is not a missing file", err)
	}
}

func TestContextStopsEndlessLoops(t *testing.T) {
	for name, script := range scripts {
		for _, mode := range script.endless {
			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(50*time.Millisecond, cancel)
			if err := script.run(ctx, 3, mode, nil); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, %s: got %v, want a cancellation", name, mode, err)
			}
		}
	}
}
