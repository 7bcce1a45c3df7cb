package summary

import (
	"reflect"
	"testing"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
)

func samples() []Summary {
	proved := &Behavior{
		Always: Outcome{Constraints: []Constraint{{A: Result(0), B: -Param(1), C: interval.Of(-1)}}},
		Flag:   Result(1),
		When:   [2]Outcome{{Constraints: []Constraint{{A: -Field(0), C: interval.Pow2(64)}}}, {Never: true}},
	}
	shape := Shape{
		Writes: memory.Footprint{Elements: 4, Named: 1 << 20, Names: []string{"n", "größe"}},
		Fields: []FieldPath{{Param: 1, Steps: []int{2, 0}}},
	}
	return []Summary{
		{},
		{Shape: UnknownShape()},
		{Shape: Shape{NoReturn: true}},
		{Shape: Shape{Outputs: shape.Fields}},
		{Shape: shape, Behaviors: [2]*Behavior{proved, proved}},
		{Behaviors: [2]*Behavior{nil, {Assumptions: KeptPromises}}},
	}
}

func TestEncodingRoundTrips(t *testing.T) {
	for _, want := range samples() {
		data := want.Encode()
		if got, err := Decode(data); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
		if len(data) > 64 {
			t.Errorf("%+v takes %d bytes", want, len(data))
		}
		for n := range data {
			if _, err := Decode(data[:n]); err == nil {
				t.Errorf("the first %d bytes of %+v decode", n, want)
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, s := range samples() {
		f.Add(s.Encode())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Decode(data)
		if err != nil {
			return
		}
		if again, err := Decode(s.Encode()); err != nil || !reflect.DeepEqual(again, s) {
			t.Errorf("%+v comes back as %+v, %v", s, again, err)
		}
	})
}
