package pixel

import (
	"math"
	"sync"
)

// Inks without a profile are taken for those of an offset press, by the model of Neugebauer,
// Yule and Nielsen. Dots of four inks leave sixteen kinds of patch, and a colour is the mean
// of those by area, taken in the square root of the light that they reflect.
//
// The numbers are a least-squares fit to the colours that libvips 8.14 gives 16,561 mixtures.
var (
	// patches are those roots for red, green and blue. An index has a bit for each of
	// cyan, magenta, yellow and black, from the highest.
	patches = [16][3]int16{
		{255, 255, 255}, {78, 89, 83}, {256, 239, 69}, {78, 90, 81},
		{237, 88, 146}, {77, 86, 81}, {238, 89, 82}, {79, 87, 81},
		{-41, 169, 230}, {70, 88, 82}, {47, 158, 96}, {70, 86, 80},
		{72, 91, 139}, {71, 86, 81}, {81, 91, 90}, {74, 89, 83},
	}
	// glare is the root of the light that is shown as none.
	glare = [3]float64{67.5, 82.8, 72.2}
	// A dot spreads on paper. An amount x of ink gains x(1-x)(a+bx) of area, for these a and b.
	dotGain = [4][2]float64{{0.069, -0.089}, {0.392, -0.223}, {0.166, -0.020}, {0.244, -0.002}}
)

// A patch has its three roots in lanes of one integer, so that they are mixed together.
type patch uint64

const (
	laneBits  = 21
	rootMask  = 1<<12 - 1
	eachLane  = 1 | 1<<laneBits | 1<<(2*laneBits)
	rootBias  = 64 // keeps a lane above zero
	rootScale = 12
	wholeArea = 256
)

// under returns the mean of p, and of another patch that covers some area of it.
func (p patch) under(other patch, area uint16) patch {
	return (p*wholeArea + (other-p)*patch(area) + wholeArea/2*eachLane) / wholeArea & (rootMask * eachLane)
}

// A press is the model as tables.
type press struct {
	areas  [4][256]uint16
	tinted [256][8]patch // the patches of three inks, under each amount of black
	levels [3][rootMask + 1]uint8
}

// Each product is converted before it is added, which forbids a fused multiply-add.
var offsetPress = sync.OnceValue(func() *press {
	p := new(press)
	var packed [16]patch
	for i, roots := range patches {
		for _, root := range roots {
			packed[i] = packed[i]<<laneBits | patch(root+rootBias)*rootScale
		}
	}
	for amount := range 256 {
		x := float64(amount) / 255
		for ink, gain := range dotGain {
			p.areas[ink][amount] = uint16(math.Round(wholeArea * (x + float64(x*(1-x)*(gain[0]+float64(gain[1]*x))))))
		}
		for i := range p.tinted[amount] {
			p.tinted[amount][i] = packed[2*i].under(packed[2*i+1], p.areas[3][amount])
		}
	}
	for channel, floor := range glare {
		light := func(root float64) float64 { return (max(root, floor) - floor) * (root + floor) }
		for i := range p.levels[channel] {
			p.levels[channel][i] = uint8(math.Round(255 * math.Sqrt(min(light(float64(i)/rootScale-rootBias)/light(255), 1))))
		}
	}
	return p
})

// SubtractInks turns amounts of ink, 0xKKCCMMYY, into the colours that they print.
func SubtractInks(row []int32) {
	p := offsetPress()
	for x, inks := range row {
		t := &p.tinted[uint8(inks>>24)]
		cyan, magenta, yellow := p.areas[0][uint8(inks>>16)], p.areas[1][uint8(inks>>8)], p.areas[2][uint8(inks)]
		without := t[0].under(t[1], yellow).under(t[2].under(t[3], yellow), magenta)
		with := t[4].under(t[5], yellow).under(t[6].under(t[7], yellow), magenta)
		roots := without.under(with, cyan)
		row[x] = int32(p.levels[0][roots>>(2*laneBits)&rootMask])<<16 |
			int32(p.levels[1][roots>>laneBits&rootMask])<<8 | int32(p.levels[2][roots&rootMask])
	}
}
