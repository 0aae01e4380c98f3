package golden

import (
	"fmt"
	"regexp"
	"strings"
)

// loopStatements are the parts of a nest. A "plain" one leaves the rows
// independent, and each of the others is a way to fool an optimiser.
var loopStatements = grammar{
	"plain": {
		"u = <int>;", "u = <int>;", "f = <real>;", "p.<channel> = <value>;", "p = swapped(p);",
		"if (<test>) u = <int>;", "if (<test>) { <plain> } else { <plain> }",
		"t = <int>; u = u + t * t;",
		"for (k = 0; k < 3; k = k + 1) u = u * 3 + <int> + k;",
		"u = u + aux[x, y].<channel>;",
		"total = total + <int>;",
	},
	"store": {
		"q.red = <value>; q.green = <value>; q.blue = <value>; dst[x, y] = q;",
		"q.red = <value>; q.green = <value>; q.blue = <value>; dst[x, y] = q;",
		"dst[x, y].red = <value>; dst[x, y].green = <value>; dst[x, y].blue = <value>;",
		"dst[x, y].<channel> = <value>;", "dst[x, y] = <int>;", "p.<channel> = u; dst[x, y] = p;",
		"if (<test>) dst[x, y] = <int>; else dst[x, y] = p;", "if (<test>) dst[x, y] = u;",
		"setPixel(dst, x, y, <int>);", "setPixel(dst, x, y, (getPixel(dst, x, y) & -16777216) + 16777216 + u);",
	},
	"factor": {"1", "<small>", "<limit>"},
	"load":   {"src[x, y]", "src[x, y]", "src[x, y]", "dst[x, y]", "getPixel(src, x, y)"},

	"image":  {"src", "src", "dst", "dst", "aux", "gimg", "other"},
	"rare":   {"p.<channel> == 77", "p.<channel> < 9", "x == 2 && y % 3 == 2", "y == 1", "<test>"},
	"offset": {"- 1", "+ 1", "+ 0", "- 2"},
	"place": {
		"x, y", "x, y", "w - 1 - x, y", "x, h - 1 - y", "y, x", "y % w, x % h", "x / 2, y / 2", "x, 0", "0, y",
		"x <offset>, y", "x, y <offset>", "(x + 1) % w, y", "x, (y + 1) % h", "x, max(y - 1, 0)",
		"clamp(x <offset>, 0, w - 1), clamp(y <offset>, 0, h - 1)", "p.red % w, p.green % h",
		"x + (<rare>) * w, y", "x, y - (<rare>) * 99", "x, y * 2", "x, y * 0", "x, y - y", "x, y * 65536 * 65536",
		"x, (y * (-2147483647 - 1)) * 2", "x + 2147483647 + 2147483647 + 2, y", "x, y * (gain - 3)", "x, y + gain - 3",
		"x / (y - 1), src.height - 1 - y", "src.width - 1 - x, y / x",
	},
	"pixels": {
		"u = u + <image>[<place>].<channel>;", "u = u ^ getPixel(<image>, <place>);", "<image>[<place>] = <int>;",
		"<image>[<place>].<channel> = <value>;", "setPixel(<image>, <place>, <int>);",
		"if (y > 0) u = u + <image>[x, y - 1].<channel>;", "if (x > 0) u = u + <image>[x - 1, y].<channel>;",
		"if (x + 1 < w && <image>[x + 1, y].red > 99) u = 7;", "if (<rare>) u = nothing[x, y];", "if (<rare>) u = nothing.width;",
		"t = y; if (<test>) t = 0; <image>[x, t] = u;", "t = y; t = t / 2; dst[x, t] = u;", "t = y <offset>; u = edge(<image>, x, t);",
		"other = <image>; u = u + edge(other, x, y - 1);", "if (<rare>) other = dst; other[x, y] = u;",
		"for (k = y; (k = k / 2) >= 0 && k < y + 1; k = k + 1) { dst[x, k] = u; break; }",
		"u = u + edge(either(src, dst, y), x, y - 1);", "if (<rare>) dst = aux;", "if (x == 1) u = u + checksum(copy(<image>));",
		"for (j = -1; j <= 1; j = j + 1) for (k = -1; k <= 1; k = k + 1) u = u + <window>;",
		"for (j = -1; j <= 1; j = j + 1) for (k = -1; k <= 1; k = k + 1) u = u + <window>;",
	},
	"window": {"<image>[x + k, y + j].green", "luma(edge(<image>, x + k, y + j))", "src[clamp(x + k, 0, w - 1), clamp(y + j, 0, h - 1)].red * k"},
	"call": {
		"ratio(u, p.<channel>)", "ratio(u, y - 2)", "u % p.<channel>", "partial(p.<channel>)", "digits(u)", "counted(u)", "stash(u)",
		"seen()", "place()", "luma(peek(<image>, <place>))", "luma(above(<image>, x, y))", "luma(peekGlobal(<place>))",
		"poke(<image>, <place>, u)", "poke(dst, x, y, u)", "(t = <int>)", "random(100)",
	},
	"calls": {
		"u = u + <call>;", "if (<call> > 50) u = <int>;", "if ((<test>) && <call> > 9) u = t;", "if ((<test>) || <call>) u = u + 1;",
		"u = lesser(<call>, <call>);", "dst[x, y].<channel> = <call>;", "tally(<int>);", "total = total + <call>;",
		"for (k = 0; k < (<call> & 3); k = k + 1) u = u + k;",
	},
	"reduce": {
		"total = total + <int>;", "total = <int> + total;", "total = total - <int>;", "total = <int> - total;",
		"if (<test>) total = total + 1;", "total = total + u - x;", "total = total * 3 + u;", "total = total ^ u;",
		"total = total | u;", "total = total * (u | 1);", "total = total + total + u;", "total = total + f;",
		"total = total + u; u = total;", "if (total < 999) total = total + p.red;", "u = (total = total + 1);",
		"best = min(best, <int>);", "best = max(<int>, best);", "best = lesser(best, u);", "best = greater(u, best);",
		"if (u > best) best = u;", "if (best >= u) best = u;", "if (u > best) best = u + 1;", "if (u < best) best = u; else u = 0;",
		"if (p.red > best) { best = p.red; t = x + y * w; }", "if (p.red >= best) { best = p.red; t = x + y * w; }",
		"best = max(best, u); best = best + 1;", "best = min(best, u); best = max(best, p.red);",
		"if (bumped(dst, x, y) > best) best = bumped(dst, x, y);",
		"sum = sum + p.red * 0.1;", "sum = max(sum, f);", "if (f > sum) sum = f;",
	},
	"carry": {
		"if (<rare>) t = <int>;", "if (<test>) t = <int>; u = u + t;", "u = u + t; t = p.<channel>;", "t = <int>;",
		"if (<test>) t = 1; else t = <int>; u = u + t;", "if (x == 0) t = 0; t = t + p.red; u = t;",
		"q.<channel> = u; aux[x, y] = q;", "q.red = u; q.green = x; aux[x, y] = q; q.blue = y;", "u = u + q.<channel>;",
		"q.red = u; q.green = x; if (<test>) q.blue = y; u = q;", "if (<rare>) q = u * 65537;",
		"for (k = 0; k < p.red % 3; k = k + 1) t = k + u; u = u + t;", "u = u + k; for (k = 0; k < y; k = k + 1) u = u + 1;",
		"k = 0; do { k = k + 1; if (<test>) break; t = u; } while (k < 2); u = u + t;",
		"k = 0; while (k < 9 && u != 0) { u = u / 5; k = k + 1; } u = k;",
		`if (<rare>) label = label + "x";`, `if (<test>) label = "a"; else label = "b";`, "gain = p.red;",
	},
	"control": {
		"if (<test>) continue;", "if (<rare>) continue; t = u;", "if (<rare>) break;", "if (<rare>) break; t = u;", "if (<rare>) return;",
		`if (<rare>) print x, " ", y;`, `if (<rare>) fail("stopped");`, "if (<rare>) w = w - 1;", "if (<rare>) h = h - 1;",
	},
	"afterwards": {
		"aux[0, t & 1].red = pass + 7;", "aux[0, y - 1] = pass;", "other[0, 0] = pass;", "aux[pass % w, total & 1] = best;",
		"aux[0, (u & 255) % h] = pass;", "print t, whole(q);", "if (pass == 1) break; t = 0;", "if (pass == 0) continue; u = 0;",
		"other = src; src = dst; dst = other;", "src = copy(dst);", "print seen(), place();",
	},
	"tricky": {"<pixels>", "<pixels>", "<pixels>", "<calls>", "<calls>", "<reduce>", "<reduce>", "<carry>", "<carry>", "<control>"},
	"row": {
		"", "", "", "", "", "", "t = y * 3;", "t = 0;", "total = total + y;", "total = 0;", "t = x;", "q.red = y;",
		"if (y == 2) continue;", "if (y == 3) break;", "aux[0, y] = t;", "t = 100 / (y - 4);",
	},
}

// Counting loops over V, up to N or S, around BODY. A while loop that steps
// last is never given a continue, which would make it endless.
var (
	plainLoops = []string{
		"for (V = 0; V < N; V = V + 1) {\nBODY}\n",
		"for (V = 0; V < S; V = V + 1) {\nBODY}\n",
		"for (V = 0; V <= N - 1; V = V + 1) {\nBODY}\n",
		"for (V = 1; V < N - 1; V = V + 1) {\nBODY}\n",
	}
	otherLoops = []string{
		"V = 0;\nwhile (V < N) {\nBODY V = V + 1;\n}\n",
		"V = 0;\ndo {\nBODY V = V + 1;\n} while (V < N);\n",
		"V = -1;\nwhile (V < N - 1) {\nV = V + 1;\nBODY}\n",
		"for (V = N - 1; V >= 0; V = V - 1) {\nBODY}\n",
		"for (V = N - 1; V > 0; V = V - 2) {\nBODY}\n",
		"for (V = 0; S > V; V = 1 + V) {\nBODY}\n",
		"for (V = 0; V != S; V = V + 1) {\nBODY}\n",
		"for (V = 1; V < N; V = V + 3) {\nBODY}\n",
		"for (V = 0; V < N; V = V + step) {\nBODY}\n",
		"for (V = 0; V <= N; V = V + 1) {\nBODY}\n",
		"for (V = total & 3; V < N; V = V + 1) {\nBODY}\n",
		"for (V = 5; V < N - 9; V = V + 1) {\nBODY}\n",
		"for (V = 0; V < N / 2.0; V = V + 1) {\nBODY}\n",
		"for (V = 0; V < N; V = V + 1) {\nBODY if (u & 1) V = V + 1;\n}\n",
		"for (V = 2; V < N; V = V + 2147483647) {\nBODY}\n",
		"for (bV = 0; bV < N; bV = bV + step) for (V = bV; V < bV + step && V < N; V = V + 1) {\nBODY}\n",
		"for (bV = 0; bV < N - 3; bV = bV + 4) for (V = bV; V < bV + 4; V = V + 1) {\nBODY}\n",
		"for (bV = 0; bV < N - 2; bV = bV + 2) for (V = bV; V <= bV + 2; V = V + 1) {\nBODY}\n",
		"for (bV = 2147483647 - N; bV < 2147483647; bV = bV + 1) {\nV = 2147483646 - bV;\nBODY}\n",
	}
)

// loop counts with x or y around body.
func (g loopGenerator) loop(counter, body string, plain bool) string {
	form := g.pick(plainLoops...)
	if !plain && g.IntN(3) == 0 {
		form = g.pick(otherLoops...)
	}
	if strings.Contains(form, "BODY V") && strings.Contains(body, "continue") {
		form = plainLoops[0]
	}
	bound, size := "w", "dst.width"
	if counter == "y" {
		bound, size = "h", "dst.height"
	}
	return strings.NewReplacer("V", counter, "N", bound, "S", size, "BODY", body).Replace(form)
}

func (g loopGenerator) body(plain bool) string {
	lines := []string{"<store>"}
	for range 1 + g.IntN(3) {
		lines = append(lines, "<plain>")
	}
	if !plain {
		lines = append(lines[:2], "<tricky>", g.pick("", "", "<tricky>"))
		g.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	}
	start := "p = <load>;\nu = p.<channel> * <factor>;\nf = p.<channel> * 0.7;\n"
	return g.expand(start+strings.Join(lines[1:], "\n")+"\n"+lines[0]+"\n", 3+g.IntN(2))
}

func (g loopGenerator) loops(plain bool) string {
	body, before, after := g.body(plain), "", ""
	if g.IntN(3) == 0 {
		body, plain = g.bentBody(), true
	}
	if !plain {
		before, after = g.expand("<row>\n", 1), g.expand("<row>\n", 1)
	}
	switch g.IntN(10) {
	case 0:
		return "for (i = 0; i < w * h; i = i + 1) {\nx = i % w;\ny = i / w;\n" + body + "}\n"
	case 1:
		return g.loop("x", g.loop("y", body, plain), plain)
	}
	return g.loop("y", before+g.loop("x", body, plain)+after, plain)
}

// passes sometimes repeats a nest, with code between the passes that sees its results.
func (g loopGenerator) passes(nest string) string {
	if g.IntN(5) > 0 {
		return nest
	}
	return "for (pass = 0; pass < 3; pass = pass + 1) {\n" + nest + g.expand("<afterwards>\n<afterwards>\n}\n", 1)
}

// nest returns a function that runs one nest and prints some of its variables.
func (g loopGenerator) nest(name string) string {
	var shown strings.Builder
	for _, v := range strings.Fields("x y i j k t u f whole(p) whole(q) label") {
		if g.IntN(4) == 0 {
			fmt.Fprintf(&shown, `, " ", %s`, v)
		}
	}
	code := fmt.Sprintf("t = 5; q = %s; best = %s; total = %s; other = %s;\n%sprint total, \" \", best, \" \", sum%s;\n",
		g.pick("0", "1193046", "-1"), g.expand(g.pick("100", "<limit>"), 1), g.expand("<limit>", 1),
		g.pick("src", "dst", "aux"), g.passes(g.loops(g.IntN(2) == 0)), &shown)
	for _, v := range []string{"x", "y", "t", "q", "total"} {
		if g.IntN(6) == 0 { // the global of that name takes the local's place
			code = regexp.MustCompile(`\b`+v+`\b`).ReplaceAllString(code, "g"+v)
		}
	}
	return "function " + name + `(src : image, dst : image, aux : image, w : integer, h : integer, step : integer) : null {
var x, y, bx, by, i, j, k, t, u, total, best, pass : integer;
var p, q : pixel; var f, sum : real; var other : image; var label : string;
` + code + "}\n"
}

// The ways in which a program's parameter "images" relates its images.
const (
	distinctImages = iota
	sameImages
	globalIsTarget
	smallSource
	noSource
	imageArrangements
)

// loopProgram returns a script that runs the nest that its parameter names.
func loopProgram(nests []string) string {
	var calls strings.Builder
	for i := range nests {
		fmt.Fprintf(&calls, "if (nest == %d) nest%[1]d(src, dst, aux, w, h, 1 + w %% 4);\n", i)
	}
	return "program Loops;\n" + loopHelpers + strings.Join(nests, "") + fmt.Sprintf(`main() {
var nest, w, h, images : integer;
var first, src, dst, aux : image;
nest = param(0);
w = param(1);
h = param(1);
images = param(0);
gain = 3;
first = noise(w, h, 1); dst = noise(w, h, 2); aux = noise(w, h, 3); gimg = noise(w, h, 4);
src = first;
if (images == %d) src = dst;
if (images == %d) { gimg = dst; aux = src; }
if (images == %d) src = noise(max(w - h %% 2, 1), max(h - 2, 1), 5);
if (images == %d) src = nothing;
%sprint checksum(first), " ", checksum(dst), " ", checksum(aux), " ", checksum(gimg);
if (w & 1) print gain, " ", calls, " ", gx, " ", gy, " ", gt, " ", gtotal, " ", whole(gq), " ", random(1000);
}
end.
`, sameImages, globalIsTarget, smallSource, noSource, &calls)
}
