package source

// A Report is a diagnostic as other tools read it, in JSON. docs/command-line.md
// promises this shape, so fields may be added but not changed.
type Report struct {
	Range
	Severity Severity     `json:"severity"`
	Message  string       `json:"message"`
	Hint     string       `json:"hint"`
	Notes    []NoteReport `json:"notes"`
}

// A NoteReport is a note as other tools read it.
type NoteReport struct {
	Range
	Message string `json:"message"`
}

// A Range runs from its position to just before End.
type Range struct {
	File string `json:"file"`
	Position
	End Position `json:"end"`
}

// A Position counts lines and characters from 1. It is zero for a file as a whole.
type Position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Reports converts the diagnostics. Those that point nowhere are put down to script.
func (ds Diagnostics) Reports(script string) (reports []Report) {
	for _, d := range ds {
		notes := []NoteReport{}
		for _, note := range d.Notes {
			notes = append(notes, NoteReport{note.Span.asRange(script), note.Message})
		}
		reports = append(reports, Report{d.Span.asRange(script), d.Severity, d.Message, d.Hint, notes})
	}
	return reports
}

func (s Span) asRange(script string) Range {
	if s.File == nil {
		return Range{File: script}
	}
	end := s.After()
	return Range{s.File.Path, Position{s.Line(), s.Column()}, Position{end.Line(), end.Column()}}
}
