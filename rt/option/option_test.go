package option

import (
	"strconv"
	"strings"
	"testing"
)

func accepts[T comparable](t *testing.T, parse func(string) (T, error), cases map[string]T) {
	t.Helper()
	for text, want := range cases {
		if got, err := parse(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func refuses[T any](t *testing.T, parse func(string) (T, error), advice string, cases ...string) {
	t.Helper()
	for _, text := range cases {
		_, err := parse(text)
		if err == nil || !strings.Contains(err.Error(), strconv.Quote(text)) || !strings.Contains(err.Error(), advice) {
			t.Errorf("%q gives %v; want an error that names it and %s", text, err, advice)
		}
	}
}

func TestParseColor(t *testing.T) {
	accepts(t, ParseColor, map[string]int32{
		"white": 0xffffff, "DarkOrange": 0xff8c00, "REBECCAPURPLE": 0x663399, "transparent": -1 << 24,
		"#1aF": 0x11aaff, "#12ab3C": 0x12ab3c, "#12ab3cff": 0x12ab3c, "#12ab3cc0": 0x3f12ab3c,
	})
	refuses(t, ParseColor, "#rrggbb", "", "#", "fff", "#12345", "#ggg", "#+12", "#1_2", "#123456789", "blurple")
}

func TestParseFilter(t *testing.T) {
	accepts(t, ParseFilter, map[string]Filter{
		"Lanczos3": Lanczos, "nearest": Nearest, "box": Box, "bilinear": Linear, "catmullrom": Cubic, "mitchell": Mitchell,
	})
	refuses(t, ParseFilter, "lanczos", "", "sharp")
}

func TestFormats(t *testing.T) {
	accepts(t, ParseFormat, map[string]Format{"JPG": JPEG, "jpeg": JPEG, "Png": PNG})
	refuses(t, ParseFormat, "png", "", "xcf")
	accepts(t, FormatOf, map[string]Format{"a/IMG_1.JPG": JPEG, "a.jpg.png": PNG, "a.jfif": JPEG, "a.JPE": JPEG, "a.apng": PNG})
	refuses(t, FormatOf, ".png", "", "png", "a.", "a.png/b", "a.xcf")
}
