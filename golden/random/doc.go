// Package random holds the compiler to evaluators that share nothing with it.
//
// Each language has a generator, which makes a program's tree from a seed, and
// an evaluator, which was written from the language's rules and says what that
// tree does. The program is also written out, compiled, vetted, built and run.
// Its output, its exit status, and the line and kind of its fault must agree.
//
// A run can show only one fault, so a program has a parameter called trial. A
// hazard is an expression that faults in one trial and is harmless in the
// others. Some statements are dense with hazards, of which the first must win.
//
// `make soak` tries thousands of programs. This repeats one that failed:
//
//	go test ./golden/random -run 'TestSIGL$' -seed 1234 -programs 1
package random
