// Package vec lets a generator write vector code as expressions.
package vec

import (
	"encoding/binary"
	"fmt"
	"reflect"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// Kernel begins a function that keeps none of its pointers.
func Kernel(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

// End returns from one.
func End() {
	VZEROUPPER()
	RET()
}

// Pointer returns the memory that a parameter points to.
func Pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

// Slice returns the memory of a parameter's elements.
func Slice(name string) Mem { return Mem{Base: Load(Param(name).Base(), GP64())} }

// Do emits an instruction with its sources in Intel's order, and returns the new register that has its result.
func Do(instruction any, sources ...Op) VecVirtual { return emit(YMM(), instruction, sources) }

// Half is Do for a result of 16 bytes.
func Half(instruction any, sources ...Op) VecVirtual { return emit(XMM(), instruction, sources) }

func emit(result VecVirtual, instruction any, sources []Op) VecVirtual {
	operands := []reflect.Value{reflect.ValueOf(result)}
	for _, source := range sources {
		operands = append([]reflect.Value{reflect.ValueOf(source)}, operands...)
	}
	reflect.ValueOf(instruction).Call(operands)
	return result
}

// Zero returns a new register of zeros.
func Zero() VecVirtual {
	v := YMM()
	VPXOR(v, v, v)
	return v
}

var constants = map[[32]byte]Mem{}

// Fixed returns 32 bytes of memory, in which some values repeat.
func Fixed[T int8 | uint8 | int16 | int32 | uint32](values ...T) Mem {
	var data []byte
	for len(data) < 32 {
		data, _ = binary.Append(data, binary.LittleEndian, values)
	}
	key := [32]byte(data)
	if _, made := constants[key]; !made {
		constants[key] = GLOBL(fmt.Sprint("vector", len(constants)), RODATA|NOPTR)
		for at := 0; at < 32; at += 8 {
			DATA(at, U64(binary.LittleEndian.Uint64(data[at:])))
		}
	}
	return constants[key]
}

// Repeat emits a loop whose counter goes up by step from 0 to a limit, which is above 0.
func Repeat(name string, limit Op, step int, body func(at Register)) {
	at := GP64()
	XORQ(at, at)
	Label(name)
	body(at)
	ADDQ(U32(step), at)
	CMPQ(at, limit)
	JB(LabelRef(name))
}
