package golden

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/codegen"
	"github.com/imagen2go/imagen2go/rt/loops"
)

const channelsProgram = `program Channels;
function noise(seed : integer) : image {
    var img : image;
    var x, y : integer;
    img = image::create(75, 4);
    for (y = 0; y < 4; y = y + 1) for (x = 0; x < 75; x = x + 1) {
        seed = seed * 1103515245 + 12345;
        if (y == 0) img[x, y] = (seed >> 20 & 1) * 0xffffff; else img[x, y] = seed >> 7;
    }
    return img;
}
function show(img : image) : null {
    var x, y, hash : integer;
    for (y = 0; y < 4; y = y + 1) for (x = 0; x < 75; x = x + 1) hash = hash * 31 + getPixel(img, x, y);
    print hash;
}
main() {
    var a, b, out : image;
    var x, y : integer;
    a = noise(1);
    b = noise(2);
%s}
end.
`

// channelFormula returns an expression in which @ stands for a channel's name,
// and # for a constant that differs from channel to channel.
func channelFormula(r *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	if depth == 0 {
		return pick("a[x, y].@", "a[x - 1, y].@", "b[x + 1, y].@", "b[x, y].@", "b[x, y].green", "#", "255")
	}
	x, y := channelFormula(r, depth-1), channelFormula(r, r.IntN(depth))
	weight, divisor := pick("2", "3", "-5", "70", "127", "-128", "129", "#"), pick("2", "3", "4", "9", "16", "100", "255", "1000", "-3")
	return pick(
		"("+x+" + "+y+")", "("+x+" + "+y+")", "("+x+" - "+y+")", "("+x+" * "+weight+")", "("+x+" * "+y+")",
		"("+x+" / "+divisor+")", "("+x+" >> "+pick("1", "4", "17")+")", "min("+x+", "+y+")", "max("+x+", "+y+")", "abs("+x+")",
	)
}

// TestRandomChannels aims at the kernels that work on three channels at once,
// in 16 bits, which loops written at random seldom lead to.
func TestRandomChannels(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds and runs many programs")
	}
	if !loops.HasVectors() {
		t.Skip("AVX2 is not in use")
	}
	const count = 200
	r := rand.New(rand.NewPCG(*loopSeed, 1))
	formulas := make([]string, count)
	var body strings.Builder
	for i := range formulas {
		formulas[i] = channelFormula(r, 1+r.IntN(4))
		fmt.Fprintf(&body, "out = create(75, 4, %q);\n", []string{"navy", "#12345678"}[i%2])
		body.WriteString("for (y = 0; y < a.height; y = y + 1) for (x = 1; x < 74; x = x + 1) {\n")
		for _, channel := range []string{"red", "green", "blue"} {
			fmt.Fprintf(&body, "out[x, y].%s = %s;\n", channel, strings.NewReplacer("@", channel, "#", fmt.Sprint(3+2*r.IntN(40))).Replace(formulas[i]))
		}
		body.WriteString("}\nshow(out);\n")
	}
	path := filepath.Join(t.TempDir(), "channels.iml")
	writeFile(t, path, fmt.Appendf(nil, channelsProgram, &body))
	source := generate(t, compileFile(t, path), codegen.Options{}).Source
	// Each kernel has two copies of its loop.
	if packed := bytes.Count(source.Assembly, []byte("VPACKUSWB")) / 2; packed < count/3 {
		t.Errorf("only %d of %d kernels work in 16 bits", packed, count)
	}

	built := buildAll(t, map[string]codegen.Source{"channels": source})
	hashes := func(env []string) []string {
		return strings.Fields((&suite{built.executable, env}).run(t, "channels", "", "").stdout)
	}
	want := hashes(inScalars)
	for _, env := range [][]string{inBands, byDefault} {
		got := hashes(env)
		if len(got) != count || len(want) != count {
			t.Fatalf("%d and %d of %d loops ran", len(got), len(want), count)
		}
		for i, formula := range formulas {
			if got[i] != want[i] {
				t.Errorf("with %s, vectors give other pixels for %s", env, formula)
			}
		}
	}
}
