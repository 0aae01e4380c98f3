package vector

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
)

func TestExtremeNumbersGiveAPictureOrAClearFault(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	sizes := []float64{0, 0, 5e-324, 1e-300, 1e-9, 0.3, 1, 1, 1, 7, 1 << 31, 1e17, 1e150, 1e300, math.MaxFloat64}
	n := func() float64 { return sizes[random.IntN(len(sizes))] * float64(1-2*random.IntN(2)) }
	views := []string{"", "", "-8,-8,8,8", "0,0,5e-324,5e-324", "-1.7e308,-1.7e308,1.7e308,1.7e308", "1e17,0,1.000000000000001e17,1"}
	for round := range 3000 {
		pen := Start(env, "a.svg", "16x12", "white", views[round%len(views)])
		caught := fault.Catch(func() {
			p := pen.Fill(n() > 0).Stroke(min(math.Abs(n()), maxStroke)).Translate(n(), n()).Rotate(n())
			p.Polygon(n(), n(), n(), n(), n(), n())
			p.Line(n(), n(), n(), n(), n(), n())
			p.Ellipse(n(), n())
		})
		if caught != nil && !strings.Contains(caught.Error(), "infinite or NaN") {
			t.Fatalf("round %d: %v", round, caught)
		}
		var text strings.Builder
		sc := pen.drawing.scene()
		caught = fault.Catch(func() { sc.render() })
		if err := sc.writeSVG(&text); caught != nil || err != nil || strings.ContainsAny(text.String(), "IN") { // Inf, NaN
			t.Fatalf("round %d, with %v: %v, %v and\n%s", round, sc.points, caught, err, &text)
		}
	}
}
