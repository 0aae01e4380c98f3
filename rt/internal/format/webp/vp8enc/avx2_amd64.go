package vp8enc

//go:noescape
func convertAVX2(dst *samples, pix []int32, stride int) int32

//go:noescape
func spreadAVX2(luma, chroma *bank, s *samples)

//go:noescape
func guessWholeAVX2(t *trial, src *bank, s *sides, l *layout, modes int) uint32

//go:noescape
func guessBlockAVX2(t *trial, src *bank, block int, low, high uint64, picks *[16][3]pick)

//go:noescape
func cheapestAVX2(t *trial, prices *lanes) uint32

//go:noescape
func quantiseAVX2(t *trial, q *quantiser)

//go:noescape
func restoreAVX2(t *trial, q *quantiser)
