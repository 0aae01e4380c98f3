// Package cli describes what a part of the runtime adds to a program's command line.
package cli

// An Extension is the options and paths that a program takes besides its parameters.
type Extension struct {
	Options  []Option
	PathsDoc string
	AddPath  func(path string)
	DryRun   *bool // is set by an option that asks for no file to be written
}

// An Option is written --name, or --name VALUE.
type Option struct {
	Name   string
	Value  string // how --help shows the value; empty for a switch
	Doc    string
	Yields bool                    // to a parameter of its name, since released scripts may have one
	Set    func(text string) error // a switch is given "true" unless it has a value
}
