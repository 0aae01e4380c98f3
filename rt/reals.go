package rt

import (
	"math"

	"github.com/imagen2go/imagen2go/rt/internal/elementary"
)

// Floor rounds down, and saturates as Trunc does.
func Floor(x float64) int32 { return Trunc(math.Floor(x)) }

// Ceil rounds up, and saturates as Trunc does.
func Ceil(x float64) int32 { return Trunc(math.Ceil(x)) }

// Round returns the nearest integer, with halves going away from zero, and
// saturates as Trunc does.
func Round(x float64) int32 {
	// Adding a full half would carry the real just below 0.5 up to 1.
	half := 0.5 - 0x1p-54
	if x < 0 {
		half = -half
	}
	return Trunc(float64(x) + half) // the conversion keeps a caller's product unfused
}

// Unlike their namesakes in package math, the functions below give the same
// result on every processor.

// Pow returns x to the power y.
func Pow(x, y float64) float64 { return elementary.Pow(x, y) }

// Exp returns e to the power x.
func Exp(x float64) float64 { return elementary.Exp(x) }

// Log returns the natural logarithm of x.
func Log(x float64) float64 { return elementary.Log(x) }

// Sin returns the sine of x radians.
func Sin(x float64) float64 { return elementary.Sin(x) }

// Cos returns the cosine of x radians.
func Cos(x float64) float64 { return elementary.Cos(x) }

// Tan returns the tangent of x radians.
func Tan(x float64) float64 { return elementary.Tan(x) }

// Atan2 returns the angle of the point (x, y), from -π to π.
func Atan2(y, x float64) float64 { return elementary.Atan2(y, x) }
