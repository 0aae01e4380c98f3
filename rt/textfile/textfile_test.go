package textfile

import (
	"context"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/imagen2go/imagen2go/rt"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

func reading(content string) *rt.Env { return rt.NewEnv(strings.NewReader(content), nil) }

func TestEncodings(t *testing.T) {
	for _, content := range []string{
		"Zoë\n€\n", "\ufeffZoë\r\n€\r\n", "Zoë\r€\r", "Zo\xeb\n\x80\n", "Zoë\n€\n\x1a",
		"\xff\xfeZ\x00o\x00\xeb\x00\r\x00\n\x00\xac\x20\n\x00", "\xfe\xff\x00Z\x00o\x00\xeb\x00\n\x20\xac\x00\n", "Z\x00o\x00\xeb\x00\n\x00\xac\x20\n\x00",
	} {
		if got := Read(reading(content), "-"); got != "Zoë\n€\n" {
			t.Errorf("%q reads as %q", content, got)
		}
	}
	var warnings strings.Builder
	env := reading("\xcf\xf0\xe8\xe2\xe5\xf2")
	env.WarnTo(&warnings)
	if Read(env, "-"); !strings.Contains(warnings.String(), "standard input is not Unicode") {
		t.Errorf("Cyrillic gave the warning %q", &warnings)
	}
	faulttest.Want(t, "save it as CSV", func() { Read(reading("PK\x03\x04\x14\x00"), "-") })
	faulttest.Want(t, "it is not text", func() { Read(reading("GIF89a\x01\x00"), "-") })
}

// columns shows two columns side by side, or what is wrong.
func columns(t *testing.T, text, first, second string) string {
	var both [2][]string
	for i, heading := range []string{first, second} {
		if err := eachCell(text, heading, func(cell string) { both[i] = append(both[i], cell) }); err != nil {
			return err.Error()
		}
	}
	if len(both[0]) != len(both[1]) {
		t.Fatalf("in %q, %q and %q do not line up", text, both[0], both[1])
	}
	for i := range both[0] {
		both[0][i] += "=" + both[1][i]
	}
	return strings.Join(both[0], " ")
}

func TestTables(t *testing.T) {
	const usual = "Ada=Art Bo=Law"
	for text, want := range map[string]string{
		"name,course\nAda,Art\nBo,Law":                                   usual,
		"course\tname\nArt\tAda\nLaw\tBo\n":                              usual,
		"sep=:\nname:course\nAda:Art\nBo:Law\n":                          usual,
		" NAME , \"Course\" \nAda, Art\n Bo ,Law\n":                      usual,
		"\n,\nname,course,,\n\nAda,Art\n , ,\nBo,Law\n\n":                usual,
		"Name\nname,course\nAda,Art\nBo,Law\n":                           usual,
		"Class,,\n,name,course\n,Ada,Art\n,Bo,Law\n":                     usual,
		"Class list, spring\nname,course\nAda,Art\nBo,Law\n":             usual,
		"Name, course and so on\nname;course\nAda;Art\nBo;Law\n":         usual,
		"Class,spring\n\nname,course\nAda,Art\nBo,Law\n":                 usual,
		"Course,101\nname,course\nAda,Art\nBo,Law\n":                     usual,
		"Name,,Course\nname,age,course\nAda,9,Art\nBo,8,Law\n":           usual,
		"name,course,2024\nAda,Art,1\nBo,Law,2\n":                        usual,
		"name,course\nAda,Art,late\nBo,Law,early\n":                      usual,
		"```csv\nname,course\nAda,Art\nBo,Law\n```\n":                    usual,
		"name;course\nAda;1,5\nBo, Jr;2,5,7\n":                           "Ada=1,5 Bo, Jr=2,5,7",
		"name,course\nAda\n,Law\n":                                       "Ada= =Law",
		"name,course\ncourse,name\n":                                     "course=name",
		"name,course\n\"Li, A\",\" x\n\n\"\"y\"\"\"\n":                   "Li, A= x\n\n\"y\"",
		"name,course\nAda,5\" disk\n\"Bo\" Li,\"a,b\"\n":                 `Ada=5" disk "Bo" Li=a,b`,
		"name,course\n\"Ada,Art\nBo,\"Law\"\n":                           `"Ada=Art Bo=Law`,
		"name,course\n\"Li, \"Bo\" Jr\",Art\n":                           `Li, "Bo" Jr=Art`,
		"name,course\n":                                                  "",
		"name,Name,course\nAda,x,Art\n":                                  "Ada=Art",
		"Name,course,NAME\n":                                             `the heading "name" is ambiguous, since columns 1 and 3 both have it; its headings are "Name", "course", "NAME"`,
		"Class\nwho;course\nname;Art\nBo;Law\n":                          `it has no heading "name"; its headings are "who", "course"`,
		"Name\n\nwho,course\nAda,Art\nBo,Law\n":                          `it has no heading "name"; its headings are "who", "course"`,
		"Class\n\nwho\nAda\n":                                            `it has no heading "name"; its heading is "who"`,
		" \n":                                                            `it is empty, so it has no heading "name"`,
		"name,course" + strings.Repeat(",", limit.Columns) + "\nAda,Art": "it has more than the limit of 16,384 columns",
	} {
		if got := columns(t, text, "name", "course"); got != want {
			t.Errorf("%.80q gives %q, want %q", text, got, want)
		}
	}
}

func TestOneColumn(t *testing.T) {
	for text, want := range map[string][]string{
		"name\nAda\n\nBo\n":               {"Ada", "Bo"},
		"Class, spring\n\nName\nAda\n":    {"Ada"},
		"name;\nAda;\n":                   {"Ada"},
		"name\nLi, Ada\nWu, Bo\nNg, Cy\n": {"Li, Ada", "Wu, Bo", "Ng, Cy"},
		"name\n1,5\n2,5\n":                {"1,5", "2,5"},
		"name\n\"Li, Ada\"\nname\n":       {"Li, Ada", "name"},
	} {
		if got := Column(reading(text), "-", "name"); !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestWhichRowHasTheHeadings(t *testing.T) {
	const (
		ragged = "Name,Mark,\nAda,A,\nMark,B,absent\nBo,C,late\nCy,D,late\n"
		books  = "Title,My books\n,\nTitle,Author\nEmma,Austen\nIt,King\n"
		notes  = "Name,Class 4\nDate,1 May\n,\nName,Mark\nAda,1\nBo,2\nCy,3\n"
		titled = "Class list,Spring term\nName,Mark\nAda,1\nBo,2\nCy,3\n"
	)
	for _, c := range [][3]string{
		{ragged, "mark", "A B C D"}, {ragged, "name", "Ada Mark Bo Cy"}, {ragged, "absent", ""},
		{books, "title", "Emma It"}, {books, "author", "Austen King"},
		{notes, "name", "Ada Bo Cy"}, {notes, "mark", "1 2 3"}, {notes, "date", ""},
		{titled, "name", "Ada Bo Cy"}, {titled, "mark", "1 2 3"},
		{"Name,Mark\nAda,A\n\nMark,B\nBo,C\n", "mark", "A B C"},
		{"Name,Mark\nMark,absent\nBo,2\n", "mark", "absent 2"},
		{"Name,Grade\nMark,absent\nBo,2\n", "mark", ""},
		{"Name,2024\nAda,1\nMark,2\nBo,3\n", "mark", ""},
		{"Name\nAda\nMark\nBo\n", "mark", ""},
		{"Name\nAda\n\nMark\nBo\n", "mark", ""},
		{"Keywords\nsea;sun\nsnow;ski\n", "keywords", "sea;sun snow;ski"},
		{"Name\nSmith,John\nDoe,Jane\n", "name", "Smith,John Doe,Jane"},
		{"Class list\nSpring\n\nName\nAda\n", "name", "Ada"},
		{"Class\n-----\nName\nAda\n", "name", "Ada"},
		{"Class\n,\nName\nAda\n", "name", "Ada"},
	} {
		var cells []string
		err := eachCell(c[0], c[1], func(cell string) { cells = append(cells, cell) })
		if got := strings.Join(cells, " "); got != c[2] || (c[2] == "") != strings.Contains(fmt.Sprint(err), "it has no heading") {
			t.Errorf("%q under %q gives %q and %v, want %q", c[0], c[1], got, err, c[2])
		}
	}
}

func TestWhatPackageCSVWritesReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "7", "é", ",", ";", "x\ty", "|", `"`, "\n", "x y", "name", "course"}
	for range 2000 {
		records := [][]string{{"id", "name", "course"}}
		for i := range random.IntN(6) {
			record := []string{fmt.Sprint("r", i), "", ""}
			for range random.IntN(8) {
				record[1+random.IntN(2)] += pieces[random.IntN(len(pieces))]
			}
			records = append(records, record)
		}
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rune(",;\t"[random.IntN(3)])
		w.WriteAll(records)
		var want []string
		for _, r := range records[1:] {
			want = append(want, r[1]+"="+r[2])
		}
		got := columns(t, text.String(), "name", "course")
		if bare := strings.NewReplacer("\n", ""); bare.Replace(got) != bare.Replace(strings.Join(want, " ")) {
			t.Fatalf("%q gives %q", &text, got)
		}
	}
}

func TestTooManyRows(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads a million rows")
	}
	text := "n\n" + strings.Repeat("1\n", limit.Rows)
	if got := len(Column(reading(text), "-", "n")); got != limit.Rows {
		t.Errorf("got %d rows", got)
	}
	faulttest.Want(t, "limit of 1,048,576 rows", func() { Column(reading(text+"1"), "-", "n") })
}

func TestConfined(t *testing.T) {
	t.Chdir(t.TempDir())
	env := rt.NewEnv(nil, nil)
	env.WriteText("secret.csv", "n\n1\n")
	env.WriteText("root/small.csv", "n\n1\n")
	env.WriteText("root/tall.csv", "n\n"+strings.Repeat("1\n", 50_000))
	env.WriteText("root/long.txt", strings.Repeat("x", 1<<20))
	root, err := os.OpenRoot("root")
	if err != nil {
		t.Fatal(err)
	}
	defer root.Close()
	for want, script := range map[string]func(*rt.Env){
		"<nil>":                        func(env *rt.Env) { Column(env, "small.csv", "n") },
		`cannot read ".../secret.csv"`: func(env *rt.Env) { Read(env, "../secret.csv") },
		"limit of 1 MiB":               func(env *rt.Env) { Column(env, "tall.csv", "n") },
		"1 MiB of memory":              func(env *rt.Env) { Read(env, "long.txt") },
	} {
		err := rt.Run(context.Background(), "s", nil, func(env *rt.Env) func() { return func() { script(env) } }, rt.Confine(root), rt.MemoryLimit(1<<20))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add("sep=;\nTitle\n\na;b\n\"x\"\"\";\"y\nz\n", "a")
	f.Add("a,b\n\"x \"y\" z\",1\n", "b")
	f.Fuzz(func(t *testing.T, text, heading string) {
		for _, separator := range []byte{',', '\t', ' '} {
			clean := strings.NewReplacer("\r", "", "\x00", "").Replace(text)
			if err := eachRow(clean, separator, func(row) bool { return true }); err != nil && len(text) < limit.Columns {
				t.Errorf("package csv refuses the mended text: %v", err)
			}
		}
		faulttest.Want(t, "cannot read standard input", func() {
			for _, cell := range Column(reading(text), "-", heading) {
				if !utf8.ValidString(cell) {
					t.Errorf("the cell %q is not UTF-8", cell)
				}
			}
			rt.Fail("cannot read standard input any further")
		})
	})
}
