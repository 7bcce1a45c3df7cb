package repair_test

import (
	"fmt"
	"math"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/repair"
)

func Example() {
	i32 := interval.Type{Bits: 32, Signed: true}
	start, count, length := repair.Variable("start", i32), repair.Variable("count", i32), repair.Variable("length", i32)

	repairs, _ := repair.Solve(repair.Problem{
		Expr: repair.Binary(repair.Le, repair.Binary(repair.Add, start, count), length),

		// All that is known is that no variable is negative.
		Bounds: func(terms []repair.Term) (sum interval.Interval) {
			for _, t := range terms {
				sum = sum.Add(interval.New(0, math.MaxInt32).Mul(interval.Point(t.Coefficient)))
			}
			return sum
		},
	})
	for _, r := range repairs {
		fmt.Println(r.Expr)
	}
	// Output:
	// start <= length - count
	// int64(start) + int64(count) <= int64(length)
}
