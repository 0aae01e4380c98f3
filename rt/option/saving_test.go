package option

import (
	"strings"
	"testing"
)

func TestParseSaving(t *testing.T) {
	for words, want := range map[string]Saving{
		"":                         {},
		" Progressive , LOSSLESS,": {Progressive: true, Lossless: true},
		"chroma=420,chroma = 444":  {Chroma: 444},
		"effort=0,loop=0":          {HasEffort: true, HasLoop: true},
		"effort=9,loop=3":          {Effort: 9, HasEffort: true, Loop: 3, HasLoop: true},
		"max=100KB":                {MaxBytes: 100_000},
		"max=1.5 mb":               {MaxBytes: 1_500_000},
		"progressive,max=0.001KB":  {Progressive: true, MaxBytes: 1},
	} {
		if got, err := ParseSaving(words); got != want || err != nil {
			t.Errorf("%q gives %+v and %v, want %+v", words, got, err, want)
		}
	}
}

func TestWrongSavingOptions(t *testing.T) {
	for advice, all := range map[string][]string{
		"the options are progressive, lossless": {"progresive", "progressive lossless", "lossless;max=1KB"},
		"it has no name":                        {"=4"},
		"it takes no value":                     {"lossless=0", "progressive=yes"},
		"use chroma=420 or chroma=444":          {"chroma", "chroma=422", "chroma=4:4:4"},
		"use effort=0 to effort=9":              {"effort", "effort=10", "effort=-1", "effort=1.5"},
		"use loop=1 to loop=65535":              {"loop=65536", "loop=-1"},
		"give a size":                           {"max", "max=100", "max=0KB", "max=-1KB", "max=NaNKB", "max=infMB", "max=1GB", "max=0.0001KB"},
	} {
		for _, word := range all {
			_, err := ParseSaving("chroma=444, " + word)
			if err == nil || !strings.HasPrefix(err.Error(), `wrong option "`+word+`": `+advice) {
				t.Errorf("%q gives the error %v", word, err)
			}
		}
	}
}

func TestMediaTypes(t *testing.T) {
	for f, want := range map[Format]string{WebP: "image/webp", ICO: "image/vnd.microsoft.icon", PDF: "application/pdf"} {
		if got := f.MediaType(); got != want {
			t.Errorf("%s is %s, want %s", f, got, want)
		}
	}
}
