package batch

import (
	"os"
	"runtime"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
)

func TestSubFoldersAreMentioned(t *testing.T) {
	r := newTrial(t, "in/a.png", "in/x/b.png", "in/y/c.png", "in/.cache/d.png")
	r.Open("in")
	r.Finish()
	r.wantLog(`note: passed over 2 sub-folders, such as "in/x"; --recursive opens sub-folders`, "1 photo: 0 saved")
}

func TestARunWithoutPhotosSaysHowToGiveSome(t *testing.T) {
	r := newTrial(t)
	r.Each(InOrder, saveTo(""))
	r.Finish()
	r.wantLog("note: there are no photos: name files or folders on the command line (see --help)")
}

func TestRecursionKeepsPaths(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "in/a.png", "in/x/a.png", "in/x/y/a.png", "in/.cache/a.png")
		if err := os.Symlink("..", "in/x/up"); err != nil {
			t.Skip(err)
		}
		r.job.recursive = true
		r.Open("in")
		r.Each(mode, saveTo("out/"))
		r.Finish()
		r.wantLog(`note: passed over the sub-folder "in/x/up"; links to folders are not followed`, "3 photos: 3 saved")
		r.wantColour("out/a.png", 1)
		r.wantColour("out/x/a.png", 2)
		r.wantColour("out/x/y/a.png", 3)
	})
}

func TestRecursionDoesNotFeedOnItsResults(t *testing.T) {
	inBothModes(t, func(t *testing.T, mode Mode) {
		r := newTrial(t, "a.png", "small/a.png", "small/x/b.png", "x/b.png")
		r.job.recursive = true
		r.Open(".")
		r.Each(mode, saveTo("small/"))
		r.Finish()
		r.wantLog("4 photos: 2 saved, 2 already in the target folder")
		r.wantColour("small/a.png", 1)
		r.wantColour("small/x/b.png", 4)
		r.wantNoFile("small/small")
	})
}

func TestABackslashIsPartOfAName(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it is a separator here")
	}
	r := newTrial(t, `a\1.png`, `b\1.png`)
	r.Open(".")
	r.Each(InOrder, func(_ *rt.Env, b *Batch) {
		b.Current().SetFormat("bmp")
		b.Save(b.Current(), "out/", 85)
	})
	r.wantColour(`out/a\1.bmp`, 1)
	r.wantColour(`out/b\1.bmp`, 2)
}
