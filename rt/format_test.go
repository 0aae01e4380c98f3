package rt

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/fault"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
	"github.com/imagen2go/imagen2go/rt/internal/limit"
)

func TestFormat(t *testing.T) {
	for _, c := range [][2]string{
		{Format("%03d|%-4d|%+d|% d|%.3d", 7, int32(7), 7, 7, -7), "007|7   |+7| 7|-007"},
		{Format("%06x %X %#x", 0x8080, Transparent, -1), "008080 FF000000 0xffffffff"},
		{Format("%4s|%-4s|%.2s|%s", "é", "é", "éèê", true), "   é|é   |éè|true"},
		{Format("%f %.1f %06.2f %.f %.0f", 1.5, 2, -1.0, 2.6, math.Copysign(0, -1)), "1.500000 2.0 -01.00 3 -0"},
		{Format("%#06x|%#x|%#04x|%+x|% X|%#6x|%#-06x|%#02x", 255, 0, 0, 255, 255, 255, 255, 1), "0x00ff|0|0000|ff|FF|  0xff|0xff  |0x1"},
		{Format("%f|%010.2f|%+f|%-4f|", math.Inf(1), math.Inf(-1), math.Inf(1), math.NaN()), "Infinity| -Infinity|+Infinity|NaN |"},
		{FormatRounded("%.1f", math.Copysign(0, -1)), "0.0"},
		{Format("100%% %s%%", "%d"), "100% %d%"},
		{FormatTruncated("%d %d", 2.9, -0.9), "2 0"},
		{FormatRounded("%d %d %x %x", 2.5, 3e9, -1.0, 4294967295.0), "3 3000000000 ffffffff ffffffff"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
	for want, call := range map[string]func(){
		`the pattern "%d %d" takes 2 values, not 1`: func() { Format("%d %d", 1) },
		`takes no values, not 1`:                    func() { Format("%%d", 1) },
		`%d needs an integer, not a string: use %s`: func() { Format("%d", "") },
		`%2x needs an integer, not a real`:          func() { Format("%2x", 1.0) },
		`%s needs a string, not a number`:           func() { FormatRounded("%s", 1.0) },
		`%f needs a number, not a boolean`:          func() { Format("%f", true) },
		`cannot have "%5é"`:                         func() { Format("%5é", 1) },
		`cannot have "%"`:                           func() { Format("50%") },
		`past the limit of 10,000`:                  func() { Format("%.99999999999999999999f", 1) },
		`%d cannot show NaN`:                        func() { FormatRounded("%d", math.NaN()) },
	} {
		faulttest.Want(t, want, call)
	}
}

func TestMadeStringsStopAtTheLimit(t *testing.T) {
	defer func(bytes int64) { limit.StringBytes = bytes }(limit.StringBytes)
	limit.StringBytes = 100
	s := strings.Repeat(`"`, 60)
	faulttest.Want(t, "longer than the limit", func() { Format("%s%s", s, s) })
	faulttest.Want(t, "longer than the limit", func() { JoinList([]string{"", "", ""}, s) })
	faulttest.Want(t, "longer than the limit", func() { Quote(s) })
}

func TestSplit(t *testing.T) {
	for s, want := range map[[2]string][]string{{"a,,b,", ","}: {"a", "", "b", ""}, {"", ","}: {""}, {"né", ""}: {"n", "é"}} {
		if got := NewEnv(nil, nil).Split(s[0], s[1]); !slices.Equal(got, want) || JoinList(got, s[1]) != s[0] {
			t.Errorf("Split%q = %q", s, got)
		}
	}
}

func FuzzFormatAndQuote(f *testing.F) {
	f.Add("%-08.3d \"\\\x00\x1f\x7f\n\u2028<😀\xff\ufffd")
	f.Fuzz(func(t *testing.T, s string) {
		var back string
		if err := json.Unmarshal([]byte(Quote(s)), &back); err != nil || back != string([]rune(s)) {
			t.Errorf("Quote(%q) = %s: %v", s, Quote(s), err)
		}
		for _, value := range []any{-1, 1.5, "x"} {
			var text string
			caught := fault.Catch(func() { text = FormatTruncated(s, value) })
			if caught != nil && strings.Contains(caught.Error(), "internal error") && !strings.Contains(s, "internal") || strings.Count(text, "!") > strings.Count(s, "!") {
				t.Errorf("Format(%q, %v) = %q: %v", s, value, text, caught)
			}
		}
	})
}
