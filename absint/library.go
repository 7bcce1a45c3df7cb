package absint

import (
	"go/types"

	"github.com/overfix/overfix/absint/internal/model"
	"github.com/overfix/overfix/absint/internal/private"
	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// WrapsInside reports whether call is one of the standard library's that can
// wrap on a time that is far enough off, as t.UnixNano() can. The time is
// call.Args[0], and is not plainly the present. The call does not wrap if the
// time's Unix seconds lie in safe, and does if they lie more than one outside.
func WrapsInside(call *ssa.CallCommon) (safe interval.Interval, ok bool) {
	if callee := private.Declared(call.StaticCallee()); callee != nil {
		if fn, ok := callee.Object().(*types.Func); ok {
			if m := model.Of(fn); m != nil && m.Unwrapped != nil && !model.IsNow(call.Args[0]) {
				return *m.Unwrapped, true
			}
		}
	}
	return interval.All(), false
}
