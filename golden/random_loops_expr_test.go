package golden

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A grammar gives the choices for each symbol, which a text names as <symbol>.
// A choice that is listed twice is twice as likely.
type grammar map[string][]string

// plainExpressions can neither fault nor change anything, and read only what
// the body has already assigned: x, y, p, u and f.
var plainExpressions = grammar{
	"channel": {"red", "green", "blue"},
	"compare": {"<", "<=", ">", ">=", "==", "!="},
	"small":   {"1", "2", "3", "5", "7", "16", "100", "128", "255", "256"},
	"limit":   {"2147483647", "(-2147483647 - 1)", "2147483646", "(-2147483647)", "65536", "16777215", "(-1)", "0"},
	"divisor": {"1", "2", "3", "7", "8", "9", "10", "255", "256", "1000", "65537", "(-1)", "(-3)", "(-4)", "2147483647", "(-2147483647 - 1)"},
	"shift":   {"0", "1", "4", "8", "16", "24", "31", "32", "35"},
	"leaf": {
		"p.<channel>", "p.<channel>", "p.<channel>", "p.<channel>", "u", "u", "x", "y", "<small>", "<small>", "<limit>",
		"gain", "w", "src.height", "whole(p)",
	},
	"int": {
		"<leaf>", "(<int> + <int>)", "(<int> - <int>)", "(<int> * <int>)", "(<int> * <small> + <int>)",
		"(<int> / <divisor>)", "(<int> % <divisor>)", "(<int> >> <shift>)", "(<int> << <shift>)", "(<int> >> <leaf>)",
		"(<int> & <int>)", "(<int> | <int>)", "(<int> ^ <int>)", "(~<int>)", "(-<int>)", "(<test>)",
		"min(<int>, <int>)", "max(<int>, <int>)", "abs(<int>)", "clamp(<int>, 0, 255)",
		"lesser(<int>, <int>)", "greater(<int>, <int>)", "limited(<int>)", "luma(p)", "whole(<real>)", "scaled(<int>)",
	},
	"realLeaf": {"f", "0.5", "0.393", "2.2", "255.0", "100000000.0", "(p.<channel> / 255.0)", "(x * 1.0)"},
	"real": {
		"<realLeaf>", "(<real> + <real>)", "(<real> - <int>)", "(<real> * <real>)", "(<int> * <realLeaf> + <real>)",
		"(<real> / <real>)", "sqrt(<real>)", "abs(<real>)", "min(<real>, <real>)", "max(<real>, <real>)",
	},
	"test": {
		"<leaf> <compare> <leaf>", "p.<channel> <compare> 128", "<int> <compare> <int>", "<real> <compare> <real>",
		"(x + y) % 3 == 0", "!(<test>)", "(<test>) && (<test>)", "(<test>) || (<test>)",
	},
	"value": {"<int>", "<int>", "<int> & 255", "<real>"},
}

// loopHelpers are the functions and globals that every program has.
const loopHelpers = `
var gain, calls, gx, gy, gt, gtotal : integer;
var gq : pixel;
var gimg, nothing : image;

function whole(n : integer) : integer { return n; }
function lesser(a : integer, b : integer) : integer { if (a < b) return a; return b; }
function greater(a : integer, b : integer) : integer { if (a > b) return a; else return b; }
function limited(n : integer) : integer { if (n < 0) return 0; if (n > 255) return 255; return n; }
function inside(n : integer, size : integer) : integer { if (n < 0) return 0; if (n >= size) return size - 1; return n; }
function wrapped(n : integer, size : integer) : integer { if (n == -1) return size - 1; if (n == size) return 0; return n; }
function luma(p : pixel) : integer { return (p.red * 77 + p.green * 150 + p.blue * 29) >> 8; }
function scaled(n : integer) : integer { n = n * gain; return n / 4; }
function swapped(p : pixel) : pixel { var q : pixel; q.red = p.blue; q.green = p.red; q.blue = p.green; return q; }
function ratio(a : integer, b : integer) : integer { return a / b; }
function partial(n : integer) : integer { if (n != 77) return n; }
function digits(n : integer) : integer { if (n / 10 == 0) return 1; return 1 + digits(n / 10); }
function peek(m : image, x : integer, y : integer) : pixel { return m[x, y]; }
function edge(m : image, x : integer, y : integer) : pixel {
    if (x < 0 || y < 0 || x >= m.width || y >= m.height) return 0;
    return m[x, y];
}
function above(m : image, x : integer, y : integer) : pixel { if (y > 0) y = y - 1; return m[x, y]; }
function poke(m : image, x : integer, y : integer, p : pixel) : integer { m[x, y] = p; return p.red; }
function bumped(m : image, x : integer, y : integer) : integer { m[x, y].red = m[x, y].red + 1; return m[x, y].red; }
function peekGlobal(x : integer, y : integer) : pixel { return gimg[x, y]; }
function either(a : image, b : image, n : integer) : image { if (n & 1) return a; return b; }
function counted(n : integer) : integer { calls = calls + 1; return n + calls; }
function tally(n : integer) : null { gtotal = gtotal + n; }
function stash(n : integer) : integer { gt = n; return n; }
function seen() : integer { return gt + gtotal + gq.green; }
function place() : integer { return gx * 3 + gy; }

function noise(w : integer, h : integer, state : integer) : image {
    var m : image;
    var x, y : integer;
    m = image::create(w, h);
    for (y = 0; y < h; y = y + 1) for (x = 0; x < w; x = x + 1) {
        state = state * 1664525 + 1013904223;
        if (state & 1792) setPixel(m, x, y, state ^ (state >> 15)); else m[x, y] = (state >> 31);
    }
    return m;
}

function checksum(m : image) : integer {
    var x, y, sum : integer;
    for (y = 0; y < m.height; y = y + 1) for (x = 0; x < m.width; x = x + 1)
        sum = (sum ^ (sum >> 13)) * 31 + getPixel(m, x, y);
    return sum;
}
`

var symbolPattern = regexp.MustCompile(`<[a-zA-Z]+>`)

// A loopGenerator expands texts by the grammars of loop nests.
type loopGenerator struct{ *rand.Rand }

func (g loopGenerator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// expand replaces every symbol. Past the given depth, a recursive symbol takes
// its first choice, which must lead to an end.
func (g loopGenerator) expand(text string, depth int) string {
	return symbolPattern.ReplaceAllStringFunc(text, func(symbol string) string {
		name := strings.Trim(symbol, "<>")
		choices := slices.Concat(plainExpressions[name], loopStatements[name], bentPlaces[name], listStatements[name])
		if depth <= 0 && strings.Contains(strings.Join(choices, ""), symbol) {
			choices = choices[:1]
		}
		return g.expand(g.pick(choices...), depth-1)
	})
}
