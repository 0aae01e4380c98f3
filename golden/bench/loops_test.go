package main

import "testing"

func TestPerPass(t *testing.T) {
	if got, err := perPass(100, 180, 4); got != 20 || err != nil {
		t.Errorf("got %v, %v; want 20ns", got, err)
	}
	if _, err := perPass(100, 90, 4); err == nil {
		t.Error("a negative time was accepted")
	}
}

func TestAgree(t *testing.T) {
	for got, want := range map[string]bool{"ace": true, "bbe": true, "acg": false, "aae": false, "ac": false} {
		if err := agree("it", []byte(got), []byte("ace"), 1); (err == nil) != want {
			t.Errorf("%q beside \"ace\" gives %v", got, err)
		}
	}
}
