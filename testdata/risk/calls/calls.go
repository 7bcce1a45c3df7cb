// Package calls passes input to operations in other packages.
// "call: T" means a risky finding at the call, whose message holds T.
package calls

import (
	"encoding/binary"
	"strconv"
	"time"

	"fixtures/risk/calls/units"
)

func Unchecked(b []byte, text string) {
	n, m := binary.BigEndian.Uint32(b), binary.BigEndian.Uint16(b)
	units.Buffer(n)                    // call: passes input to units.Buffer, where entries * 16 may overflow uint32
	units.Wrapped(n)                   // call: where entries * 16 may overflow
	units.Body(m)                      // call: where length - 8 may overflow
	_ = make([]byte, units.Area(n, n)) // call: decides a size
	seconds, _ := strconv.ParseInt(text, 10, 64)
	time.Sleep(units.Seconds(seconds)) // call: decides a duration

	units.Buffer(uint32(m)) // quiet
	units.Area(n, 1)        // quiet
	units.Checked(n)        // quiet
	units.Accepted(n)       // quiet
	units.Buffer(n)         //overfix:ignore the header was validated // quiet
}

func Checked(b []byte, own uint32) {
	if n := binary.BigEndian.Uint32(b); n < 1<<28 {
		units.Buffer(n) // quiet
	}
	if m := binary.BigEndian.Uint16(b); m >= 8 {
		units.Body(m) // quiet
	}
	units.Buffer(own) // quiet
}

func Times(b []byte, text string, own time.Time) {
	parsed, _ := time.Parse(time.RFC3339, text)
	_ = parsed.UnixNano()  // call: for a time after the year 2262
	_ = parsed.UnixMicro() // quiet

	seconds, _ := strconv.ParseInt(text, 10, 64)
	_ = time.Unix(seconds, 0).UTC().UnixMicro()                    // call: for a time after the year 294247
	_ = time.Unix(int64(binary.BigEndian.Uint32(b)), 0).UnixNano() // quiet
	_ = time.Now().UnixNano()                                      // quiet
	_ = own.UnixNano()                                             // quiet

	if expiry, _ := time.Parse(time.RFC3339, text); expiry.Before(own) {
		_ = expiry.UnixNano() // quiet
	}
}
