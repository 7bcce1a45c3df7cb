package habits

import (
	"fmt"

	"fixtures/fixes/units"
)

func Rest(n, m uint32, d units.Duration) (uint32, error) {
	if m == 0 {
		return 0, fmt.Errorf("no modulus for %d after %v", n, d)
	}
	return n%m + n, nil
}
