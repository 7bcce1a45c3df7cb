package exercise

import "reflect"

// texts are at the edges of what string and number parsing accept.
var texts = []string{
	"", "a", "0", "7", "-1", "ab", "a,b", "b,a,,", "aaaa", "127", "128", "-128", "-129", "255", "256",
	"32767", "-32768", "65535", "65536", "2147483647", "-2147483649", "4294967295",
	"9223372036854775807", "-9223372036854775808", "18446744073709551615", "99999999999999999999",
	"é", "世界", "\U0010FFFF", "a\U0010FFFF", "\xff", "\xff\xfe\xfd", "\x00", " a ", "ɐɐ",
}

// integer returns a value of type t at which some guard is likely to turn.
func (c *client) integer(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	largest := ^uint64(0) >> (64 - t.Bits())
	if v.CanInt() {
		largest >>= 1
	}
	n := c.edge(largest)
	c.recent = [2]uint64{n, c.recent[0]}
	if v.CanInt() {
		v.SetInt(int64(n))
	} else {
		v.SetUint(n)
	}
	return v
}

// edge computes in wrapping arithmetic; the caller cuts the result to size.
func (c *client) edge(largest uint64) uint64 {
	small, near, other := c.Uint64N(12), c.Uint64N(3)-1, c.recent[c.IntN(2)]
	switch c.IntN(20) {
	case 0, 1:
		return largest + near
	case 2:
		return largest - small
	case 3:
		return largest + small
	case 4:
		return -small
	case 5:
		return largest/(1+small) + near
	case 6:
		return 1<<c.IntN(64) + near
	case 7:
		return 100 + near
	case 8, 9:
		return other + near
	case 10:
		return largest - other + near
	case 11:
		return largest/max(other, 1) + near
	case 12:
		return largest>>(other%64) + near
	case 13:
		return c.Uint64()
	case 14, 15:
		return near
	}
	return small
}
