package golden

import (
	"regexp"
	"strings"
)

// bentPlaces are accesses whose place is not one-to-one with the counters. The
// rest of their nest is plain, so nothing else keeps it from being optimised.
var bentPlaces = grammar{
	"nudge":  {"- 5", "- 2", "- 1", "+ 0", "+ 1", "+ 3"},
	"margin": {"0", "0", "2", "11"},
	"clampedX": {
		"max(x <nudge>, <margin>)", "max(x, <margin>)", "min(x <nudge>, w - 1)", "min(x, w - 1 - <margin>)",
		"clamp(x <nudge>, <margin>, w - 1)", "clamp(x <nudge>, 0, w - 1)", "greater(x <nudge>, <margin>)",
		"lesser(greater(x <nudge>, 0), w - 1)", "inside(x <nudge>, w)", "wrapped(x - 1, w)", "wrapped(x + 1, w)",
	},
	"foldedX":  {"w - 1 - x", "abs(x - 3)", "abs(w / 2 - x)", "x / 2", "x % 4", "(x + 1) % w", "x & ~1", "min(x, w - 1 - x)"},
	"clampedY": {"max(y - 1, 0)", "min(y + 1, h - 1)", "clamp(y <nudge>, 0, h - 1)", "inside(y <nudge>, h)"},
	"foldedY":  {"h - 1 - y", "abs(y - 1)", "y / 2", "y % 2", "min(y, h - 1 - y)"},
	"bent": {
		"<clampedX>, y", "<clampedX>, y", "<clampedX>, y", "<clampedX>, y", "<foldedX>, y",
		"x, <clampedY>", "x, <foldedY>", "<clampedX>, <clampedY>",
	},
	// The names that dst may have, depending on the run.
	"alias": {"dst", "dst", "dst", "src", "gimg", "other"},
	"bentRead": {
		"u = u + <alias>[<bent>].<channel>;", "u = u ^ getPixel(<alias>, <bent>);", "u = u + luma(peek(<alias>, <bent>));",
		"u = u + luma(peekGlobal(<bent>));", "t = x <nudge>; if (t < 2) t = 2; if (t >= w) t = w - 1; u = u + <alias>[t, y];",
		"for (k = max(x - 1, 0); k <= min(x + 1, w - 1); k = k + 1) u = u + <alias>[k, <windowRow>].<channel>;",
	},
	"windowRow": {"y", "<clampedY>"},
	"bentWrite": {
		"<alias>[<bent>] = u + x;", "<alias>[<bent>].<channel> = u + x;", "setPixel(<alias>, <bent>, u + x);",
		"u = poke(<alias>, <bent>, u + x);", "t = x <nudge>; if (t < 0) t = 0; if (t >= w) t = w - 1; <alias>[t, y] = u + x;",
		// Only at the edges is the window short, and the write reached.
		"t = 0; for (k = max(x - 1, 0); k <= min(x + 1, w - 1); k = k + 1) t = t + 1; if (t < 3) dst[w / 2, y] = u; dst[x, y].red = t;",
	},
	// Away from the edges, this is the very pixel that is written.
	"ownX": {"max(x, 2)", "max(x, 11)", "min(x, w - 3)", "clamp(x, 3, w - 2)", "greater(x, 1)"},
	"bentBody": {
		"<bentRead>\n<store>", "<bentRead>\n<store>", "<bentWrite>", "<bentWrite>", "<bentRead>\n<bentWrite>",
		"u = u + <alias>[<ownX>, y].<channel>;\ndst[x, y] = u * 65793;", "u = u + dst[<ownX>, y];\n<store>",
		"<alias>[<clampedX>, y] = u + x;", "u = u + <alias>[<clampedX>, <clampedY>];\n<store>",
	},
}

// bentBody returns the body of a nest that has such an access.
func (g loopGenerator) bentBody() string {
	return g.expand("p = <load>;\nu = p.<channel>;\nf = u * 0.7;\n<bentBody>\n", 3)
}

// A shape is a kind of nest that the default seeds must include.
type shape struct {
	name      string
	code      *regexp.Regexp
	explained string // what must have become of it
}

func (s shape) fits(c *loopCase) bool {
	return s.code.MatchString(c.code) && strings.Contains(c.explanation, s.explained)
}

const clampedColumn = `\[(max|min|clamp|greater|lesser|inside|wrapped)\([^;]*?, y\]`

var requiredShapes = []shape{
	{"a vectorised clamped write", regexp.MustCompile(clampedColumn + `(\.\w+)? = `), "it is vectorised"},
	{"a vectorised clamped read of the row written", regexp.MustCompile(`\+ dst` + clampedColumn), "it is vectorised"},
	{"a vectorised clamped read by another name", regexp.MustCompile(`(\+ |getPixel\(|peek\()(src|gimg|other)[\[,] ?(max|min|clamp|greater|lesser|inside|wrapped)\(`), "it is vectorised"},
	{"a clamped row in bands", regexp.MustCompile(`, (max|min|clamp|inside)\(y`), "runs in bands"},
	{"a clamped row that stays in order", regexp.MustCompile(`, (max|min|clamp|inside)\(y`), "runs in order: "},
	{"a mirrored read", regexp.MustCompile(`u = u [+^] [^;]*(w - 1 - x|h - 1 - y|abs\([xyw] )`), ""},
	{"a mirrored write", regexp.MustCompile(`(?m)^(setPixel\(|u = poke\(|\w+\[)[^;=]*(w - 1 - x|h - 1 - y|abs\([xyw] )`), ""},
	{"images that are compared at run time", regexp.MustCompile(`\b(gimg|other)[\[,]|peekGlobal`), "turn out to be the same image"},
}
