// Package golden tests the compiler from end to end: scripts go in, and the
// Go that comes out is compared, vetted, built and run.
//
// A case is a txtar archive in the folder of its language. Its first file is
// the script. These files have a meaning, and any others are its inputs:
//
//	lang         the value of --lang, if the extension is not enough
//	diagnostics  what the compiler reports
//	explain      what --explain says, for a case whose name starts with loops_
//	main.go      the Go that it generates
//	package.go   the Go with --package, for a case whose name starts with hosted
//	served.go    the same with --serve
//	runs         for each line "$ arguments": the program's standard output,
//	             its standard error after "! ", and a status that is not 0;
//	             if the arguments end in "--output name.svg", that file after "> "
//
// Every case runs in a folder that also has photo.jpg, which is 400 by 300.
// If --no-opt changes its Go, it runs that way too, and must do the same.
// So must the Go with a line map in place of //line directives, if a run names a line.
// `go test ./golden -update` rewrites what is expected; read the diff.
package golden
