// Package habits has a file for each way of making errors.
package habits

import "errors"

var (
	ErrEmpty    = errors.New("habits: empty")
	ErrTooLarge = errors.New("habits: too large")
)

func Doubled(n uint32) (uint32, error) {
	if n == 0 {
		return 0, ErrEmpty
	}
	return n * 2, nil
}
