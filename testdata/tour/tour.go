// Package tour has the overflows that the README shows.
package tour

import (
	"errors"
	"math"
	"strconv"
	"time"
)

var errRange = errors.New("out of range")

// Timeout parses a number of milliseconds, and refuses more than an hour.
func Timeout(text string) (time.Duration, error) {
	ms, err := strconv.ParseInt(text, 10, 64)
	if err != nil || ms < 0 || time.Duration(ms)*time.Millisecond > time.Hour {
		return 0, errRange
	}
	return time.Duration(ms) * time.Millisecond, nil
}

// Size parses a number of kilobytes, or "unlimited", and returns it in bytes.
func Size(text string) (int64, error) {
	if text == "unlimited" {
		return math.MaxInt64, nil
	}
	kb, err := strconv.ParseInt(text, 10, 64)
	if err != nil || kb < 0 {
		return 0, errRange
	}
	return kb * 1024, nil
}
