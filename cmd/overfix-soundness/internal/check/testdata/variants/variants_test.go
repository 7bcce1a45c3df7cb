package variants

import "testing"

var early = double(100)

func TestDouble(t *testing.T) {
	if early != -56 {
		t.Errorf("double(100) = %d", early)
	}
}
