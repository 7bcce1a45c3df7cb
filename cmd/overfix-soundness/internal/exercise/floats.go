package exercise

import (
	"math"
	"reflect"
)

// float returns a value of type t at which some guard or conversion is likely to turn.
func (c *client) float(t reflect.Type) reflect.Value {
	x := pick(c, []float64{
		0, 0, 0.5, 1, 1, 100, float64(c.IntN(12)), float64(c.IntN(12)), c.Float64(), 300 * c.Float64(),
		math.Ldexp(1, pick(c, []int{7, 8, 15, 16, 31, 32, 63, 64})) - float64(c.IntN(2)),
		math.Ldexp(1, pick(c, []int{7, 8, 15, 16, 31, 32, 63, 64})) / float64(1+c.IntN(10)),
		math.Ldexp(c.Float64(), c.IntN(80)), math.SmallestNonzeroFloat64, math.MaxFloat64, math.Inf(1), math.NaN(),
	})
	if c.IntN(3) == 0 {
		x = -x
	}
	if towards := math.Inf(c.IntN(2) - 1); c.IntN(4) == 0 && t.Bits() == 32 {
		x = float64(math.Nextafter32(float32(x), float32(towards)))
	} else if c.IntN(4) == 0 {
		x = math.Nextafter(x, towards)
	}
	return reflect.ValueOf(x).Convert(t)
}
