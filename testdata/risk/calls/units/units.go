// Package units computes with its arguments, and cannot know where they come from.
package units

import "time"

func Buffer(entries uint32) []byte { return make([]byte, entries*16) }

func Wrapped(entries uint32) []byte { return Buffer(entries) }

func Area(w, h uint32) uint32 { return w * h }

func Body(length uint16) []byte { return make([]byte, length-8) }

func Seconds(n int64) time.Duration { return time.Duration(n) * time.Second }

func Checked(entries uint32) []byte {
	if entries > 1<<20 {
		return nil
	}
	return make([]byte, entries*16)
}

func Accepted(entries uint32) []byte {
	return make([]byte, entries*16) //overfix:ignore callers bound it
}
