package kernel

import (
	"os"

	"golang.org/x/sys/cpu"
)

var useAVX2 = cpu.X86.HasAVX2 && (os.Getenv("IMAGEN_NOSIMD") == "" || os.Getenv("IMAGEN_NOSIMD") == "0")
