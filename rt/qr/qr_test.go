package qr

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/imagen2go/imagen2go/rt/internal/bitmap"
	"github.com/imagen2go/imagen2go/rt/internal/faulttest"
)

func TestModulesAreWholePixelsInAQuietZone(t *testing.T) {
	symbol := encode("hello") // 21 modules a side
	for size, pitch := range map[int]int{29: 1, 57: 1, 58: 2, 300: 10} {
		g, margin := bitmap.Read(Code("hello", int32(size))), (size-21*pitch)/2
		if g.Width != size || g.Height != size || g.Row(margin)[margin] != black {
			t.Fatalf("size %d gives %d by %d, with %06x at the symbol's corner", size, g.Width, g.Height, g.Row(margin)[margin])
		}
		for i, got := range g.Pix {
			x, y, want := i%size-margin, i/size-margin, int32(white)
			if min(x, y) >= 0 && max(x, y) < 21*pitch {
				level, _, _, _ := symbol.At(x/pitch, y/pitch).RGBA()
				want = int32(level>>8) * 0x010101
			}
			if got != want {
				t.Fatalf("at size %d, (%d, %d) is %06x", size, i%size, i/size, got)
			}
		}
	}
}

func TestFaults(t *testing.T) {
	faulttest.Want(t, "cannot be 28 pixels wide: it needs at least 29", func() { Code("hello", 28) })
	faulttest.Want(t, "cannot be -5 pixels wide", func() { Code("hello", -5) })
	faulttest.Want(t, "past the limit", func() { Code("hello", 1<<20) })
	faulttest.Want(t, "empty text", func() { Code("", 99) })
	faulttest.Want(t, "2954 bytes is too long for a QR code, which holds 2953", func() { Code(strings.Repeat("x", 2954), 999) })
	faulttest.Want(t, "2952 bytes is too long for a QR code, which holds 2950", func() { Code(strings.Repeat("é", 1476), 999) })
}

func TestOnlyUnicodeIsMarked(t *testing.T) {
	for text, want := range map[string]string{"cafe": "cafe", "café": "\ufeffcafé", "\ufeffé": "\ufeffé", "é\xff": "é\xff"} {
		if got := marked(text); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}

func TestZbarReadsIt(t *testing.T) {
	if _, err := exec.LookPath("zbarimg"); err != nil || testing.Short() {
		t.Skip("needs zbarimg, from Debian's zbar-tools, and is slow")
	}
	const size = 601
	path := filepath.Join(t.TempDir(), "code.pgm")
	for _, text := range []string{
		"https://example.com/?a=1", "HELLO 123", "007", "café", "Grüße\naus Köln", "日本語 😀", strings.Repeat("x", mostBytes), strings.Repeat("7", mostDigits),
	} {
		file := fmt.Appendf(nil, "P5 %d %d 255\n", size, size)
		for _, p := range bitmap.Read(Code(text, size)).Pix {
			file = append(file, byte(p))
		}
		if err := os.WriteFile(path, file, 0o666); err != nil {
			t.Fatal(err)
		}
		got, err := exec.Command("zbarimg", "--quiet", "--raw", path).Output()
		if string(bytes.TrimSuffix(got, []byte("\n"))) != text {
			t.Errorf("%.40q is read as %.40q (%v)", text, got, err)
		}
	}
}
