package job

import (
	"bytes"
	"math"
	"os"
)

// ReadFile is os.ReadFile, into memory from Make.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	room := bytes.MinRead
	if info, err := file.Stat(); err == nil && info.Size() < math.MaxInt32-bytes.MinRead {
		room += int(info.Size())
	}
	content := bytes.NewBuffer(Make[byte](nil, room)[:0])
	_, err = content.ReadFrom(file)
	return content.Bytes(), err
}
