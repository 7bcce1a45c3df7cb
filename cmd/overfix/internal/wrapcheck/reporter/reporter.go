// Package reporter is copied into the external tests of each package. It says
// what wrapped, and fails the test that it happened in.
//
// A wrap may come before any initialiser has run, and from inside any package
// that this one calls. So its variables start as zero, and it formats nothing
// while it holds its lock. It keeps to the library of Go 1.21.
package reporter

import (
	"fmt"
	"math"
	"math/big"
	"os"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	_ "unsafe" // for go:linkname
)

//go:linkname overfixReport overfix.report
var overfixReport = report

//go:linkname overfixWatch overfix.watch
var overfixWatch = watch

type watchRelay struct{}

func (watchRelay) target() func(*testing.T) { return overfixWatch }

// watcher returns watch through an interface, so that no variable of the tests waits for this file's.
//
//lint:ignore U1000 the tests that it is copied to call it
func watcher() func(*testing.T) {
	return interface{ target() func(*testing.T) }(watchRelay{}).target()
}

// A test is one that has started and not ended.
type test struct {
	goroutine string
	failures  []string
}

var (
	mu      sync.Mutex
	running []*test         // in the order in which they started
	recent  map[string]bool // the sites that have wrapped since a test last started or ended
	printed map[string]bool // the sites that have been reported in full
)

// watch is called first in each test, subtest and fuzz target.
func watch(t *testing.T) {
	if t == nil || t.Name() == "" {
		return // package testing did not make it, and will not clean it up
	}
	t.Helper()
	this := &test{}
	if !isFuzzWorker() { // which runs one input at a time, and is in a hurry
		this.goroutine, _ = goroutines(64)
	}
	mu.Lock()
	running, recent = append(running, this), nil
	mu.Unlock()
	t.Cleanup(func() {
		t.Helper()
		mu.Lock()
		running, recent = slices.DeleteFunc(running, func(other *test) bool { return other == this }), nil
		mu.Unlock()
		for _, failure := range this.failures {
			t.Error(failure)
		}
	})
}

// report handles an alarm. A site has four lines: its position, operator, type and text.
func report(site string, x, y interface{}) {
	if isFloat(y) || !isFirst(&recent, site) { // arithmetic that gives a float does not wrap
		return
	}
	folder, stack, isOurs := callers()
	if isOurs {
		mu.Lock()
		delete(recent, site)
		mu.Unlock()
		return
	}
	fields := strings.SplitN(site, "\n", 4)
	position, op, typeName, text := fields[0], fields[1], fields[2], fields[3]
	want, got := results(op, x, y)
	operands := decimal(x)
	if op != "conv" && op != "neg" {
		operands += " " + op + " " + decimal(y)
	}
	full := fmt.Sprintf("%s/%s: integer overflow: %s\n\toperands: %s\n\ttrue result: %s\n\twrapped result: %s (%s)\n\n%s\n",
		folder, position, text, operands, want, got, typeName, stack)

	// The report goes out now, for the wrap may lead to a crash or an endless loop.
	// The fuzzer discards what its workers print, but not why their tests fail.
	failure := fmt.Sprintf("integer overflow at %s: %s is %s, not %s", position, text, got, want)
	if isFuzzWorker() {
		failure = full
	} else if isFirst(&printed, site) {
		_, _ = syscall.Write(syscall.Stderr, []byte(full)) // a test may have replaced os.Stderr
	}
	if !fail(failure) {
		os.Exit(1)
	}
}

func isFirst(seen *map[string]bool, site string) bool {
	mu.Lock()
	defer mu.Unlock()
	if (*seen)[site] {
		return false
	}
	if *seen == nil {
		*seen = map[string]bool{}
	}
	(*seen)[site] = true
	return true
}

// fail fails the test that runs on this goroutine, or else the one that
// started it, or else the latest. It reports whether there is any.
func fail(failure string) bool {
	self, creator := goroutines(1 << 16)
	mu.Lock()
	defer mu.Unlock()
	var own, parent, latest *test
	for _, latest = range running {
		switch latest.goroutine {
		case self:
			own = latest
		case creator:
			parent = latest
		}
	}
	for _, t := range []*test{own, parent, latest} {
		if t != nil {
			if !slices.Contains(t.failures, failure) {
				t.failures = append(t.failures, failure)
			}
			return true
		}
	}
	return false
}

// goroutines returns the numbers of this goroutine and of its creator, from so many
// bytes of its traceback. Were that to change its form, the wrong test might fail.
func goroutines(size int) (self, creator string) {
	buffer := make([]byte, size)
	trace := string(buffer[:runtime.Stack(buffer, false)])
	self, _, _ = strings.Cut(strings.TrimPrefix(trace, "goroutine "), " ")
	_, creator, _ = strings.Cut(trace, " in goroutine ")
	creator, _, _ = strings.Cut(creator, "\n")
	return self, creator
}

func isFuzzWorker() bool { return slices.Contains(os.Args, "-test.fuzzworker") }

// callers returns the folder of the package that raised the alarm, and the
// stack from the operation up to the test. It also reports whether the wrap is
// this file's doing, in a standard package that is being checked.
func callers() (folder, stack string, isOurs bool) {
	pcs := make([]uintptr, 100)
	const skipped = 2 // runtime.Callers and this function
	frames := runtime.CallersFrames(pcs[:runtime.Callers(skipped, pcs)])
	reporter, _ := frames.Next()
	checks, more := frames.Next()
	for more {
		var frame runtime.Frame
		frame, more = frames.Next()
		if frame.Function == "testing.tRunner" || frame.Function == "runtime.goexit" {
			break
		}
		if frame.File == reporter.File {
			return "", "", true
		}
		if frame.File != checks.File {
			stack += fmt.Sprintf("%s()\n\t%s:%d\n", frame.Function, frame.File, frame.Line)
		}
	}
	return path.Dir(checks.File), stack, false
}

// results returns the true result of an operation and the one that Go gives.
func results(op string, x, y interface{}) (want, got string) {
	a, b := integerOf(x), integerOf(y)
	switch {
	case op == "conv" && a == nil:
		return truncated(reflect.ValueOf(x).Float()), b.String()
	case op == "conv":
		return a.String(), b.String()
	case op == "neg":
		return a.Neg(a).String(), b.String()
	case op == "<<" && b.BitLen() > 8: // too long to write out
		return fmt.Sprintf("%v * 2^%v", a, b), "0"
	case op == "<<":
		a.Lsh(a, uint(uint8(b.Uint64())))
	case op == "+":
		a.Add(a, b)
	case op == "-":
		a.Sub(a, b)
	case op == "*":
		a.Mul(a, b)
	case op == "/":
		a.Quo(a, b)
	}
	low := b.And(a, b.SetUint64(math.MaxUint64)).Uint64()
	return a.String(), decimal(reflect.ValueOf(low).Convert(reflect.TypeOf(x)).Interface())
}

func truncated(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return fmt.Sprint(x)
	}
	n, _ := big.NewFloat(x).Int(nil)
	return n.String()
}

func isFloat(x interface{}) bool { return reflect.ValueOf(x).CanFloat() }

// integerOf returns nil for a float.
func integerOf(x interface{}) *big.Int {
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return big.NewInt(v.Int())
	case v.CanUint():
		return (&big.Int{}).SetUint64(v.Uint())
	}
	return nil
}

// decimal does not call the number's own String method.
func decimal(x interface{}) string {
	if n := integerOf(x); n != nil {
		return n.String()
	}
	return fmt.Sprint(reflect.ValueOf(x).Float())
}
