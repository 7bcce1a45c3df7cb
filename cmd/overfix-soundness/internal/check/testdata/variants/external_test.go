package variants_test

import (
	"testing"

	"variants"
)

func TestSmall(t *testing.T) {
	if got := variants.Small() << 5; got != -64 {
		t.Errorf("Small() << 5 = %d", got)
	}
}
