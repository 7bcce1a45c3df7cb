package habits

import "errors"

var errClosed = errors.New("pool: closed")

func Grown(open bool, n uint32) (uint32, error) {
	if !open {
		return 0, errClosed
	}
	if n == 0 {
		return 0, errors.New("pool: no size")
	}
	capacity := n * 3
	return capacity, nil
}
