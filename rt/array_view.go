package rt

// An array is an Array of any element type.
type array interface {
	sharer
	at(key float64) (element any, ok bool)
	each(func(key float64, element any))
	viewed() array
	like(array) any
	length() int // of its own elements, which a view has none of
	Length() int32
}

// ArrayOf returns an array with its elements held as E. It is a view, which is
// copied only by a store into it, so passing it on costs nothing. A view of a
// view converts twice, since the first may say that some reals are integers.
func ArrayOf[E any](from array) *Array[E] {
	for a := from; a != nil; a = a.viewed() {
		if same, ok := a.(*Array[E]); ok {
			return same
		}
	}
	return &Array[E]{source: from}
}

// Retype returns a copy of an array with its elements held as E.
func Retype[E any](from array) *Array[E] {
	a := NewArray[E]()
	from.each(func(key float64, element any) { a.elements[key] = cast[E](element) })
	return a
}

func (a *Array[E]) viewed() array {
	if a == nil {
		return nil
	}
	return a.source
}

func (a *Array[E]) length() int { return len(a.elements) }

func (a *Array[E]) at(key float64) (any, bool) { return a.find(key) }

func (a *Array[E]) each(visit func(float64, any)) {
	if a == nil {
		return
	}
	if a.source != nil {
		a.source.each(func(key float64, element any) { visit(key, cast[E](element)) })
	}
	for key, element := range a.elements {
		markShared(element)
		visit(key, element)
	}
}

// like returns other as an array of a's type.
func (*Array[E]) like(other array) any { return ArrayOf[E](other) }

// cast changes how an element is held. The compiler has made sure that it fits.
func cast[E any](element any) (result E) {
	if v, ok := element.(Value); ok {
		element = v.held
	}
	inner, nested := element.(array)
	switch target := any(result).(type) {
	case Value:
		if nested {
			element = ArrayOf[Value](inner)
		}
		element = Value{element}
	case array:
		element = target.like(inner)
	case float64:
		if n, ok := element.(int32); ok {
			element = float64(n)
		}
	case int32:
		if x, ok := element.(float64); ok {
			element = Trunc(x)
		}
	}
	return element.(E)
}
