package pngrow

// An undoer is a filter's inverse.
type undoer func(residues, row, above []byte, pixel int)

var undoers = [...]struct {
	plain, avx2 undoer
	step        int // bytes that the kernel takes at a time
}{
	Left:    {undoLeftGo, undoLeftAVX2, 16},
	Up:      {undoUpGo, undoUpAVX2, 32},
	Average: {undoAverageGo, undoAverageAVX2, 24},
	Paeth:   {undoPaethGo, undoPaethAVX2, 24},
}

// Undo makes a row from what a filter left of it, given one that exists. The rows
// begin with an extra pixel. Left and Up can work in place.
func Undo(kind byte, residues, row, above []byte, pixel int) {
	if kind == None {
		copy(row[pixel:], residues)
		return
	}
	const spill = 8 // the most bytes past its last step that a kernel touches
	u, done, end := undoers[kind], 0, pixel+len(residues)
	if pixel <= 8 && 24%pixel == 0 {
		done = vectors(len(residues)-spill, u.step)
	}
	if done > 0 {
		u.avx2(residues[:done], row[:end], above[:end], pixel)
	}
	u.plain(residues[done:], row[done:end], above[done:end], pixel)
}

func undoLeftGo(residues, row, _ []byte, pixel int) { add(row[pixel:], residues, row) }

func undoUpGo(residues, row, above []byte, pixel int) { add(row[pixel:], residues, above[pixel:]) }

func add(dst, residues, predicted []byte) {
	dst, predicted = dst[:len(residues)], predicted[:len(residues)]
	for i, r := range residues {
		dst[i] = r + predicted[i]
	}
}

func undoAverageGo(residues, row, above []byte, pixel int) {
	here, left, up := row[pixel:][:len(residues)], row[:len(residues)], above[pixel:][:len(residues)]
	for i, r := range residues {
		here[i] = r + average(left[i], up[i])
	}
}

func undoPaethGo(residues, row, above []byte, pixel int) {
	here, left := row[pixel:][:len(residues)], row[:len(residues)]
	up, corner := above[pixel:][:len(residues)], above[:len(residues)]
	for i, r := range residues {
		here[i] = r + paeth(left[i], up[i], corner[i])
	}
}
