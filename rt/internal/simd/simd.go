// Package simd says which vector instructions are in use. The packages below it
// hold kernels: inner loops that have an AVX2 form and a plain Go twin, which
// gives the same result bit for bit. IMAGEN_NOSIMD=1 selects the twins.
//
// All assembly comes from the module in gen, which is apart so that avo is not a
// requirement of the runtime. A kernel that must know the layout of a format's
// own structures is written into that format's package.
package simd

//go:generate go -C gen run ./scale -out ../scale/avx2_amd64.s -stubs ../scale/avx2_amd64.go -pkg scale
//go:generate go -C gen run ./blend -out ../blend/avx2_amd64.s -stubs ../blend/avx2_amd64.go -pkg blend
//go:generate go -C gen run ./tone -out ../tone/avx2_amd64.s -stubs ../tone/avx2_amd64.go -pkg tone
//go:generate go -C gen run ./turn -out ../turn/avx2_amd64.s -stubs ../turn/avx2_amd64.go -pkg turn

//go:generate go -C gen run ./pngrow -out ../pngrow/avx2_amd64.s -stubs ../pngrow/avx2_amd64.go -pkg pngrow
//go:generate go -C gen run ./inflate -out ../../inflate/avx2_amd64.s -stubs ../../inflate/avx2_amd64.go -pkg inflate

//go:generate go -C gen run ./vp8dec -out ../../format/webp/vp8dec/avx2_amd64.s -pkg vp8dec
//go:generate go -C gen run ./vp8ldec -out ../../format/webp/vp8ldec/avx2_amd64.s -pkg vp8ldec

//go:generate go -C gen run ./jpegdec -out ../../format/jpeg/jpegdec/avx2_amd64.s -stubs ../../format/jpeg/jpegdec/avx2_amd64.go -pkg jpegdec
//go:generate go -C gen run ./jpegenc -out ../../format/jpeg/jpegenc/avx2_amd64.s -stubs ../../format/jpeg/jpegenc/avx2_amd64.go -pkg jpegenc

//go:generate go -C gen run ./vp8lenc -out ../../format/webp/vp8lenc/avx2_amd64.s -stubs ../../format/webp/vp8lenc/avx2_amd64.go -pkg vp8lenc
//go:generate go -C gen run ./vp8enc -out ../../format/webp/vp8enc/avx2_amd64.s

import (
	"os"
	"runtime"

	"golang.org/x/sys/cpu"
)

var avx2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 &&
	(os.Getenv("IMAGEN_NOSIMD") == "" || os.Getenv("IMAGEN_NOSIMD") == "0")

// AVX2 reports whether kernels may use AVX2, and the BMI instructions that came with it.
func AVX2() bool { return runtime.GOARCH == "amd64" && avx2 }

// WithTwins calls f with the plain twins in use. It is for tests, and nothing may run beside it.
func WithTwins(f func()) {
	defer func(was bool) { avx2 = was }(avx2)
	avx2 = false
	f()
}
