package gobuild

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A receipt records in the cache that a build wrote a path, and the checksum
// of what it wrote. Go's build ID does not show damage, so without the receipt
// every build would have to link again.

const (
	receiptFolder = "imagen2go-outputs"
	receiptLimit  = 1000 * checksumLength
)

func receiptPath(output string) string {
	output, _ = filepath.Abs(output)
	for dir := range cacheFolders {
		return filepath.Join(dir, receiptFolder, entryPrefix+digest([]file{{name: output}}))
	}
	return ""
}

// writeReceipt ignores failure, which only makes the next build slower.
func writeReceipt(output string, program []byte) {
	path := receiptPath(output)
	if path != "" && os.MkdirAll(filepath.Dir(path), 0o777) == nil && os.WriteFile(path, []byte(checksum(program)), 0o666) == nil {
		prune(filepath.Dir(path), receiptLimit)
	}
}

// intactOutput returns the executable at output, if it is just as a build left it.
func intactOutput(output string) []byte {
	if receipt, err := readRegular(receiptPath(output)); err == nil && hasChecksum(output, string(receipt)) {
		program, _ := os.ReadFile(output)
		return program
	}
	return nil
}

// executableMarks open ELF, PE, Mach-O and WebAssembly files.
var executableMarks = []string{"\x7fELF", "MZ", "\xcf\xfa\xed\xfe", "\x00asm"}

// Go's linker puts this in every executable.
const buildInfoMark = "\xff Go buildinf:"

// wasExecutable recognises an executable that has lost its opening mark. Any
// file may be allowed to run, so there must be a second sign.
func wasExecutable(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.Mode()&0o100 == 0 && filepath.Ext(path) != ".exe" || hasPrefix(path, "#!") {
		return false
	}
	if _, err := os.Stat(receiptPath(path)); err == nil {
		return true
	}
	if info.Size() > 2*maxAssetBytes {
		return false
	}
	data, err := os.ReadFile(path)
	isStump := func(mark string) bool { return len(data) < len(mark) && strings.HasPrefix(mark, string(data)) }
	return err == nil && (bytes.Contains(data, []byte(buildInfoMark)) || slices.ContainsFunc(executableMarks, isStump))
}
