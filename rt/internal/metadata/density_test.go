package metadata

import "testing"

func TestWholeDensitiesSurviveTheMetre(t *testing.T) {
	for dpi := 2.0; dpi < 10000; dpi++ {
		want := Density{dpi, dpi + 1}
		if x, y, ok := want.Whole(1, 1<<31-1); !ok || PerMetre(x, y) != want {
			t.Fatalf("%v becomes %v", want, PerMetre(x, y))
		}
	}
	if got := PerMetre(2834, 11800); got.X != 72 || got.Y < 299.7 || got.Y > 299.8 {
		t.Errorf("got %v, want 72 by 299.72", got)
	}
}

func TestPrecedenceOfDensities(t *testing.T) {
	for _, c := range []struct{ container, photoshop, want float64 }{{300, 240, 300}, {0, 240, 240}, {72, 240, 240}, {72, 0, 72}, {1, 0, 0}} {
		var m Metadata
		if m.SettleDensity(Density{c.container, c.container}, Density{c.photoshop, c.photoshop}); m.Density.X != c.want {
			t.Errorf("%+v gives %v", c, m.Density)
		}
	}
}
