package format

import "github.com/imagen2go/imagen2go/rt/internal/job"

// A Loss is how many pixels a file lacks, of all that it should have. A small one is
// filled in. A large one is an error, or a batch would save the damage as a sound file.
type Loss struct{ Pixels, Of int64 }

// Slight reports whether a file that is cut off may load. It may lack a hundredth of its
// picture, or of a small one a quarter, up to 512 pixels: the work of a few bytes.
func (l Loss) Slight() bool { return l.Pixels <= max(l.Of/100, min(l.Of/4, 512)) }

// Tolerable reports whether a file may load that has its proper end, and so was written
// as it is. It may lack an eighth of its picture, or of a small one a half, up to 1024 pixels.
func (l Loss) Tolerable() bool { return l.Pixels <= max(l.Of/8, min(l.Of/2, 1024)) }

// Lack tells of missing pixels, if the request asks for that.
func (r Request) Lack() {
	if r.Missing != nil {
		r.Missing()
	}
}

// Written returns f without the zeros at its end, which are what a copy leaves that
// made room for the file and then stopped. The first is kept, since it may be data.
func (f File) Written(j *job.Job) (File, error) {
	var buffer []byte
	end := f.size
	for step := int64(16); end > 0; step = min(4*step, 1<<18) {
		j.Check()
		from := max(end-step, 0)
		tail, err := f.Bytes(j, &buffer, from, end-from)
		if err != nil {
			return f, err
		}
		for end > from && tail[end-from-1] == 0 {
			end--
		}
		if end > from {
			break
		}
	}
	f.size = min(end+1, f.size)
	return f, nil
}
