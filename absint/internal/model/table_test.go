package model

import (
	"encoding/binary"
	"go/token"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/summary"
	"github.com/overfix/overfix/absint/interval"
)

// TestModelsHold calls each function that has constraints, and checks them.
func TestModelsHold(t *testing.T) {
	for name, m := range byName() {
		if m.Always == nil && m.Given == nil && m.Promised == nil && m.Float == nil && m.DoubleWord == token.ILLEGAL {
			continue
		}
		fn := reflect.ValueOf(realFunctions[name])
		if !fn.IsValid() {
			t.Errorf("%s is missing from realFunctions", name)
			continue
		}
		g, returned := generator{t, rand.New(rand.NewPCG(1, 1)), map[reflect.Type]reflect.Value{}}, 0
		for range 2000 {
			if checkCall(t, name, m, fn, g.arguments(fn.Type())) {
				returned++
			}
		}
		if returned < 50 {
			t.Errorf("%s returned from only %d calls", name, returned)
		}
	}
}

func TestClockModelsHold(t *testing.T) {
	for _, name := range []string{"Unix", "UnixMilli", "UnixMicro", "UnixNano"} {
		method, _ := reflect.TypeFor[time.Time]().MethodByName(name)
		for _, year := range []int{1970, 2116} {
			now := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)
			checkCall(t, name, byName()["(time.Time)."+name].OfNow, method.Func, []reflect.Value{reflect.ValueOf(now)})
		}
	}
}

func TestOrderingsHoldOfAnyDecodedTime(t *testing.T) {
	times := []time.Time{time.Now(), time.Now().Add(time.Nanosecond), time.Now().Round(0)}
	for _, seconds := range []uint64{0, 1, 2, 1 << 34, math.MaxInt64 - 1, math.MaxInt64, 1 << 63, 1<<63 + 1, math.MaxUint64} {
		for _, nanoseconds := range []uint32{0, 1, 1e9 - 1, 1e9, 1<<30 - 1, 1 << 31, math.MaxUint32} {
			var decoded time.Time
			data := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint64([]byte{1}, seconds), nanoseconds)
			if err := decoded.UnmarshalBinary(append(data, 0xff, 0xff)); err == nil {
				times = append(times, decoded)
			}
		}
	}
	for _, a := range times {
		for _, b := range times {
			sign := a.Compare(b)
			if a.Before(b) != (sign < 0) || a.After(b) != (sign > 0) || a.Equal(b) != (sign == 0) || b.Compare(a) != -sign {
				t.Fatalf("the comparisons of %#v and %#v disagree", a, b)
			}
			checkCall(t, "Sub", byName()["(time.Time).Sub"], reflect.ValueOf(time.Time.Sub), []reflect.Value{reflect.ValueOf(a), reflect.ValueOf(b)})
		}
	}
}

func TestTimesWrapJustBeyondTheirModels(t *testing.T) {
	for name, unit := range map[string]time.Duration{"UnixMilli": time.Millisecond, "UnixMicro": time.Microsecond, "UnixNano": time.Nanosecond} {
		method, _ := reflect.TypeFor[time.Time]().MethodByName(name)
		safe := *byName()["(time.Time)."+name].Unwrapped
		two := interval.Of(2)
		for _, seconds := range []interval.Int{safe.Lo.Sub(two), safe.Lo, safe.Hi, safe.Hi.Add(two)} {
			for _, part := range []time.Duration{0, time.Second - 1} {
				whole, _ := seconds.Int64()
				got := method.Func.Call([]reflect.Value{reflect.ValueOf(time.Unix(whole, int64(part)))})[0]
				exact := seconds.Mul(interval.Of(int64(time.Second / unit))).Add(interval.Of(int64(part)).Quo(interval.Of(int64(unit))))
				if wrapped := number(got) != exact; wrapped == safe.Contains(seconds) {
					t.Errorf("%s of %v s and %v: wrapped = %v", name, seconds, part, wrapped)
				}
			}
		}
	}
}

// checkCall reports whether the call returned.
func checkCall(t *testing.T, name string, m *Model, fn reflect.Value, args []reflect.Value) (returned bool) {
	numbers, ranges := map[summary.Slot]interval.Int{}, make([]interval.Interval, len(args))
	for i, arg := range args {
		numbers[summary.Param(i)] = number(arg)
		ranges[i] = interval.Point(number(arg))
	}
	if m.Ordering != token.ILLEGAL {
		sign := args[0].Interface().(time.Time).Compare(args[1].Interface().(time.Time))
		ranges = append(ranges, interval.Point(interval.Of(int64(sign))))
	}
	results := func() []reflect.Value {
		defer func() { _ = recover() }() // a model says nothing of a call that panics
		return fn.Call(args)
	}()
	for i, result := range results {
		numbers[summary.Result(i)] = number(result)
	}
	all := slices.Concat(m.Always, m.Promised)
	if m.Given != nil {
		all = append(all, m.Given(ranges)...)
	}
	if m.Float != nil {
		all = append(all, within(result, m.Float.Apply(operand(args[0]), operand(args[len(args)-1])).Ordinals())...)
	}
	if m.DoubleWord != token.ILLEGAL && numbers[arg3].Sign() == 0 {
		x, y, word, overflow := numbers[arg], numbers[arg2], result, result2
		if m.DoubleWord == token.MUL {
			word, overflow = overflow, word
		}
		exact := map[token.Token]interval.Int{token.ADD: x.Add(y), token.SUB: x.Sub(y), token.MUL: x.Mul(y)}[m.DoubleWord]
		if numbers[overflow].Sign() == 0 {
			all = append(all, within(word, interval.Point(exact))...)
		}
	}
	signed := func(s summary.Slot) interval.Int {
		if s < 0 {
			return numbers[-s].Neg()
		}
		return numbers[s]
	}
	for _, c := range all {
		if results != nil && c.C.Less(signed(c.A).Add(signed(c.B))) {
			t.Fatalf("%s%v breaks %+v: the slots are %v", name, args, c, numbers)
		}
	}
	return results != nil
}

func operand(v reflect.Value) float.Interval {
	if v.CanFloat() {
		return float.New(v.Float(), v.Float())
	}
	return float.OfIntegers(interval.Point(number(v)))
}

func number(v reflect.Value) interval.Int {
	switch {
	case v.CanInt():
		return interval.Of(v.Int())
	case v.CanUint():
		return interval.FromBig(new(big.Int).SetUint64(v.Uint()))
	case v.CanFloat():
		return float.Ordinal(v.Float())
	case v.Kind() == reflect.String || v.Kind() == reflect.Slice:
		return interval.Of(int64(v.Len()))
	}
	return interval.Int{}
}

type generator struct {
	t      *testing.T
	random *rand.Rand
	shared map[reflect.Type]reflect.Value
}

func (g generator) arguments(fn reflect.Type) []reflect.Value {
	var args []reflect.Value
	for t := range fn.Ins() {
		args = append(args, g.value(t))
	}
	return args
}

func (g generator) integer() int64 {
	edges := []int64{0, 1, -1, 2, 8, 10, 10, 16, 32, 64, 'a', 0xfffd, math.MaxInt32, math.MaxInt64, math.MinInt64}
	if g.random.IntN(3) == 0 {
		return int64(g.random.Uint64()) >> g.random.IntN(64)
	}
	return edges[g.random.IntN(len(edges))]
}

func (g generator) text() string {
	if g.random.IntN(3) == 0 {
		return strconv.FormatInt(g.integer(), 10)
	}
	pieces := []string{"a", "a", " ", "\xff", "\x80\x80\x80\x80\x80", "é", "\U0010ffff", "\x00"}
	var text string
	for range g.random.IntN(7) {
		text += pieces[g.random.IntN(len(pieces))]
	}
	return text
}

func (g generator) value(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	switch {
	case v.CanInt():
		v.SetInt(g.integer())
	case v.CanUint():
		v.SetUint(uint64(g.integer()))
	case v.CanFloat():
		v.SetFloat(float64(g.integer()) / 4)
	case t.Kind() == reflect.Bool:
		v.SetBool(g.random.IntN(2) == 0)
	case t.Kind() == reflect.String || t == reflect.TypeFor[[]byte]():
		return reflect.ValueOf(g.text()).Convert(t)
	case t.Kind() == reflect.Slice:
		for range g.random.IntN(4) {
			v = reflect.Append(v, g.value(t.Elem()))
		}
	case t.Kind() == reflect.Func:
		return reflect.MakeFunc(t, func([]reflect.Value) []reflect.Value { return []reflect.Value{g.value(t.Out(0))} })
	case t == reflect.TypeFor[time.Time]():
		return reflect.ValueOf(time.Unix(g.integer(), g.integer()).In(time.FixedZone("", int(int32(g.integer())))))
	default:
		return g.object(t)
	}
	return v
}
