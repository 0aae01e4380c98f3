package rt

import "testing"

func TestViewIsCopiedOnlyByAStore(t *testing.T) {
	rows := NewArray[*Array[int32]]().Set(0, NewArray[int32]().Set(0, 7))
	view := ArrayOf[Value](rows)
	if back := ArrayOf[*Array[int32]](view); back != rows {
		t.Error("the view of a view is not the array itself")
	}
	reals := ArrayOf[*Array[float64]](view)
	reals = reals.Set(0, reals.Take(0).Set(0, 0.5))
	if old, changed := rows.Get(0).Get(0), reals.Get(0).Get(0); old != 7 || changed != 0.5 {
		t.Errorf("after a store through a view, the array has %v and the view %v", old, changed)
	}
}

func TestStoreThroughAViewSparesAnInnerArrayOfTheSameType(t *testing.T) {
	rows := NewArray[*Array[Value]]().Set(0, NewArray[Value]().Set(0, Tag("old")))
	ArrayIn(ArrayOf[Value](rows).Take(0)).Set(0, Tag("new"))
	if got := As[string](rows.Get(0).Get(0), ""); got != "old" {
		t.Errorf("the array has %q", got)
	}
}

func TestSharingAViewSharesItsArray(t *testing.T) {
	numbers := NewArray[int32]().Set(0, 7)
	view := Share(ArrayOf[float64](numbers))
	if numbers.Set(0, 8); view.Get(0) != 7 {
		t.Error("a store into the array shows in a view that is kept")
	}
}

func TestAViewOfAViewKeepsItsIntegers(t *testing.T) {
	tagged := ArrayOf[Value](ArrayOf[int32](NewArray[float64]().Set(0, 7)))
	if !Is[int32](tagged.Get(0)) || !Is[int32](tagged.Set(1, Tag(0.5)).Get(0)) {
		t.Error("an integer has become a real")
	}
}
