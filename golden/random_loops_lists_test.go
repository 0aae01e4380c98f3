package golden

import (
	"fmt"
	"regexp"
	"strings"
)

// listStatements are the parts of an Imagen 2.0 nest. Its lists are a table, two
// for counts, one with an element for each row and one for each column. Depending
// on the run, some are one list, or too short.
var listStatements = grammar{
	"Channel": {"Red", "Green", "Blue"},
	"Level":   {"<Channel>(p)", "<Channel>(p)", "luma(p)", "u & 255", "(x + y) % 256", "Red(GetPixel(src, x, y))", "banded(p)"},
	"Leaf":    {"<Channel>(p)", "<Channel>(p)", "u", "x", "y", "<small>", "<limit>", "w"},
	"Test":    {"<Leaf> <compare> <Leaf>", "<Channel>(p) <compare> 128", "f <compare> 50.5", "(x ^ y) & 1", "(<Test>) && (<Test>)"},
	"Int": {
		"<Leaf>", "(<Int> + <Int>)", "(<Int> * <small>)", "(<Int> >> <shift>)", "(<Int> << <shift>)", "(<Int> & <Int>)",
		"(<Int> ^ ~<Int>)", "(<Test> ? <Int> : <Int>)", "(<Test> ? <Int> : <Int>)", "(u != 0 ? <Int> / u : 7)", "lesser(<Int>, <Int>)",
	},
	"Scalar": {
		"u += <Int>;", "u ^= <Int>;", "u >>= 2;", "u--;", "f *= <Test> ? 0.5 : <Leaf>; u += f;", "total += <Int>;", "if (<Test>) total++;",
		"best = u > best ? u : best;", "best = best < u ? best : u;", "best = lesser(best, u);",
		"u += Red(GetPixel(src, x > 0 ? x - 1 : 0, y));",
	},
	"Lookup": {
		"u += table[<Level>];", "u ^= lookup(table, <Level>);", "u += global(<Level>);", "f += curve[<Level>];", "u += Length(counts);",
		"u += table[table[<Level>] & 255];", "for (int v : small) u += v;", "u += Red(GetPixel(src, x, (small[1] & 255) % h));",
	},
	"Counts": {"counts", "counts", "counts", "more", "gcounts"},
	"Count": {
		"<Counts>[<Level>]++;", "<Counts>[<Level>]++;", "<Counts>[<Level>] += <Int>;", "<Counts>[<Level>] -= <Int>;",
		"if (<Test>) <Counts>[u & 7]--;", "counts[luma(p)] = counts[luma(p)] + 1;", "more[u & 255] = x + more[u & 255] - y;",
		"tally(<Level>);", "add(<Counts>, <Level>, <Int>);", "counts[x] += banded(p);", "for (int k = 0; k < 3; k++) more[k + y] += k;",
	},
	"Own": {
		"rows[y] += u;", "rows[y] = rows[y] * 3 + u;", "rows[h - 1 - y] ^= u;", "columns[x] = columns[x] * 3 + u;", "sums[y] += f;",
		"rows[2 * y] = u; rows[2 * y + 1] += rows[2 * y];", "put(rows, y, u);",
		"{ int three[] = {u, x, <Leaf>}; Sort(three); u = three[1]; }", "{ int some[]; Append(some, u); some[0] *= 3; u = some[0]; }",
	},
	"List":  {"counts", "counts", "more", "table", "rows", "gcounts", "gtable", "(y & 1 ? counts : rows)", "either(table, counts, y)"},
	"Index": {"<Level>", "y", "y", "y + 1", "y / 2", "x", "0", "<Level> + (Red(p) == 77) * 300", "y - (Blue(p) < 3) * 99"},
	"Trap": {
		"u += <List>[<Index>];", "u += <List>[<Index>];", "<List>[<Index>] = u;", "<List>[<Index>]++;", "<List>[<Index>] *= 3;",
		"counts[u & 7] = x - counts[u & 7];", "counts[u & 7] += counts[u & 7] + 1;", "counts[u & 7] = counts[x & 7] + 1;",
		"counts[u & 7] = more[u & 7] + 1;", "counts[u & 7] += -f;", "sums[u & 3] += f;", "if (counts[u & 7] < 9) counts[u & 7]++;",
		"counts[next(more) & 7] = counts[next(more) & 7] + 1;", "u += next(<List>);", "put(<List>, <Index>, u);", "u += lookup(<List>, <Index>);",
		"for (int v : <List>) u ^= v;", "Append(growing, u);", "if (x == 0) grow(); u += Length(growing);", "growing[u & 3]++;",
		"if (x == 0) Sort(<List>);", "kept = counts; kept[u & 7]++;", "kept = counts; if (<Test>) kept = table; kept[y] = u;",
		"{ int same[] = Sort(small); same[0] += u; }", "u += tallyAll(u & 3);", "if (<Test> && tallied(u & 7)) u++;",
		"best = u > best ? u + 1 : best;", "best = best + u > best ? best + u : best;", "best = u > total ? u : total;",
	},
	"Sound": {"<Scalar>", "<Lookup>", "<Count>", "<Count>", "<Own>"},
}

const listHelpers = `#version "2.0"
default int nest; default int w; default int h; default int images;
int gtable[], gcounts[], growing[] = {1, 2, 3, 4}, small[] = {5, 3, 8};
real curve[256];

int luma(int p) { return (Red(p) * 77 + Green(p) * 150 + Blue(p) * 29) >> 8; }
int banded(int p) { int n = Red(p) + Green(p) + Blue(p); if (n > 600) return Red(p); n -= Green(p); return (n + Blue(p)) / 3; }
int lesser(int a, int b) { return a < b ? a : b; }
int lookup(int list[], int i) { return list[i]; }
int global(int i) { if (i < 0) return 0; return gtable[i]; }
void tally(int i) { gcounts[lesser(i, 255)]++; }
int tallied(int i) { gcounts[i]++; return i & 1; }
int tallyAll(int n) { for (int i = 0; i < 4; i++) { if (i == n) return i; gcounts[i]++; } return 0; }
void add(int list[], int i, int n) { list[lesser(i, 255)] += n; }
void put(int list[], int i, int n) { list[i] = n; }
int next(int list[]) { list[0]++; return list[0]; }
void grow() { Append(growing, 9); }
int[] either(int a[], int b[], int n) { return n & 1 ? a : b; }

int[] filled(int length, int state) {
    int list[length];
    for (int i = 0; i < length; i++) { state = state * 1664525 + 1013904223; list[i] = state >> 20; }
    return list;
}

image noise(int state) {
    image m = Create(w, h);
    int values[] = filled(w * h, state);
    for (int i = 0; i < w * h; i++) SetPixel(m, i % w, i / w, values[i] * 40503 | 255 << 24);
    return m;
}

int digest(int list[]) { int sum; for (int v : list) sum = (sum ^ sum >> 13) * 31 + v; return sum; }
int digestGrown(int list[]) { int sum; for (int v : list) sum = (sum ^ sum >> 13) * 31 + v; return sum; }
`

// listLoops count with V up to N around BODY.
var listLoops = []string{
	"for (int V = 0; V < N; V++) {\nBODY}\n",
	"for (int V = 0; V < N; V++) {\nBODY}\n",
	"for (int V = 0; V < N; V += 1) {\nBODY}\n",
	"for (int V = N - 1; V >= 0; V--) {\nBODY}\n",
	"for (int V = 0; V < N; V += 2) {\nBODY}\n",
	"for (int V = 0; V < Min(N, Length(growing) * 3); V++) {\nBODY}\n",
	"for (int V = 0; V < Min(N, counts[0] & 31); V++) {\nBODY}\n",
}

// listNest returns a function that runs one nest and prints what it left in its lists.
func (g loopGenerator) listNest(name string) string {
	lines := []string{"<Sound>", g.pick("", "<Sound>"), g.pick("", "<Trap>")}
	if g.IntN(6) == 0 {
		lines = []string{"<Scalar>", "<Scalar>"} // which may be vectorised
	}
	g.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	code := g.expand("int p = GetPixel(src, x, y), u = <Channel>(p);\nreal f = u * 0.7;\n"+strings.Join(lines, "\n")+"\nSetPixel(dst, x, y, u);\n", 5)
	counters := [][2]string{{"x", "w"}, {"y", "h"}}
	if g.IntN(6) == 0 {
		counters[0], counters[1] = counters[1], counters[0]
	}
	for _, c := range counters {
		form := g.pick(g.pick(listLoops...), listLoops[0])
		code = strings.NewReplacer("V", c[0], "N", c[1], "BODY", code).Replace(form)
	}
	if g.IntN(nestsPerProgram) == 0 { // then all the program's lists are held as those that grow
		code += "Append(counts, 1);\n"
	}
	return "void " + name + `(image src, image dst, int table[], int counts[], int more[], int rows[], int columns[]) {
int total, best = 100, kept[] = small; real sums[h + 4];
` + code + g.pick("", "kept[1] += 1000;\n") + "real sum; for (real v : sums) sum = sum * 0.9 + v;\nPrint(total, \" \", best, \" \", sum);\n}\n"
}

// listProgram returns a script that runs the nest that its parameter names. The
// parameter "images" relates its lists, as it does the images of loopProgram.
func listProgram(nests []string) string {
	var calls strings.Builder
	for i := range nests {
		fmt.Fprintf(&calls, "if (nest == %d) nest%[1]d(src, dst, table, counts, more, rows, columns);\n", i)
	}
	return listHelpers + strings.Join(nests, "") + fmt.Sprintf(`void main() {
image src = noise(1), dst = noise(2);
int table[] = filled(256, 3), counts[] = filled(256, 4), more[] = filled(256, 5), rows[] = filled(256, 6), columns[] = filled(256, 7);
gtable = filled(256, 8); gcounts = filled(256, 9);
for (int i = 0; i < 256; i++) curve[i] = i / 3.0;
if (images == %d) { table = counts; gtable = gcounts; rows = more; }
if (images == %d) { gcounts = counts; more = counts; gtable = rows; columns = table; }
if (images == %d) { counts = filled(250, 4); gcounts = filled(250, 9); rows = filled(h / 2, 6); }
if (images == %d) { more = filled(0, 5); table = filled(250, 3); }
%sint pixels[];
for (int i = 0; i < w * h; i++) Append(pixels, GetPixel(dst, i %% w, i / w));
for (int sum : {digestGrown(pixels), digest(table), digest(counts), digest(more), digest(rows), digest(columns),
    digest(gtable), digest(gcounts), digestGrown(growing), digest(small)}) Print(sum);
}
`, sameImages, globalIsTarget, smallSource, noSource, &calls)
}

var listShapes = []shape{
	{"a lookup in bands", regexp.MustCompile(`u \+= table\[`), "runs in bands"},
	{"a lookup through a global in bands", regexp.MustCompile(`global\(`), "runs in bands"},
	{"a histogram", regexp.MustCompile(`\]\+\+`), "is a histogram"},
	{"a histogram that a helper counts in", regexp.MustCompile(`tally\(`), `"gcounts" is a histogram`},
	{"a histogram that is passed on", regexp.MustCompile(`add\(`), "is a histogram"},
	{"an element for each row", regexp.MustCompile(`rows\[y\] = rows`), "runs in bands"},
	{"a list of the iteration's own", regexp.MustCompile(`Sort\(three`), "runs in bands"},
	{"lists that are compared at run time", regexp.MustCompile(``), "turn out to be the same list"},
	{"an element that is carried", regexp.MustCompile(``), "reads an element that another iteration may write"},
	{"a vectorised choice", regexp.MustCompile(` \? `), "it is vectorised"},
}
