package metadata

import (
	"reflect"
	"strconv"
	"testing"
)

// fill gives every field a value of its own, so a new field is tested unasked.
func fill(v reflect.Value, next *int) {
	switch *next++; v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i), next)
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), next)
		fill(v.Index(1), next)
	case reflect.String:
		v.SetString(strconv.Itoa(*next))
	case reflect.Bool:
		v.SetBool(true)
	default:
		v.Set(reflect.ValueOf(*next).Convert(v.Type()))
	}
}

func TestEveryFieldIsSerialised(t *testing.T) {
	var full Metadata
	fill(reflect.ValueOf(&full).Elem(), new(int))
	for _, want := range []Metadata{{}, full} {
		data, _ := want.AppendBinary(nil)
		got := full
		if err := got.UnmarshalBinary(data); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("error %v\n got %+v\nwant %+v", err, got, want)
		}
		for n := range data {
			if got.UnmarshalBinary(data[:n]) == nil {
				t.Errorf("%d of %d bytes are accepted", n, len(data))
			}
		}
	}
}
