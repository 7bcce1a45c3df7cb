package absint_test

import (
	"testing"

	"github.com/overfix/overfix/absint"
)

func TestWrapsInside(t *testing.T) {
	built, _ := analyze(`
import "time"

func Given(t time.Time) { t.UnixNano(); t.Unix() }
func Present()          { time.Now().UTC().UnixNano() }
`)
	for _, c := range []struct {
		function, method string
		wraps            bool
	}{{"Given", "UnixNano", true}, {"Given", "Unix", false}, {"Present", "UnixNano", false}} {
		if _, wraps := absint.WrapsInside(&findCall(built.Func(c.function), c.method).Call); wraps != c.wraps {
			t.Errorf("%s in %s: got %v", c.method, c.function, wraps)
		}
	}
}
