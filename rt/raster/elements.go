package raster

import "github.com/imagen2go/imagen2go/rt/internal/fault"

// StoreRedAt assigns a channel of a pixel in a list, and returns what it has become.
func StoreRedAt(list []int32, index, value int32) int32 {
	return Red(storeAt(list, index, WithRed, value))
}

// StoreGreenAt is StoreRedAt for green.
func StoreGreenAt(list []int32, index, value int32) int32 {
	return Green(storeAt(list, index, WithGreen, value))
}

// StoreBlueAt is StoreRedAt for blue.
func StoreBlueAt(list []int32, index, value int32) int32 {
	return Blue(storeAt(list, index, WithBlue, value))
}

func storeAt(list []int32, index int32, with func(pixel, value int32) int32, value int32) int32 {
	fault.CheckIndex(index, len(list))
	list[index] = with(list[index], value)
	return list[index]
}
