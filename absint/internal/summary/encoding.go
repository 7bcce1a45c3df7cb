package summary

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/big"

	"github.com/overfix/overfix/absint/internal/memory"
	"github.com/overfix/overfix/absint/interval"
)

// Encode returns s as a few dozen bytes that depend on nothing but s.
// Gob would repeat its description of the types in every fact.
func (s *Summary) Encode() []byte {
	c := codec{buffer: new(bytes.Buffer)}
	c.summary(s)
	return c.buffer.Bytes()
}

// Decode is the inverse of Encode.
func Decode(data []byte) (Summary, error) {
	var s Summary
	c := codec{buffer: bytes.NewBuffer(data), reading: true}
	c.summary(&s)
	if c.damaged || c.buffer.Len() > 0 {
		return Summary{}, errors.New("damaged function summary")
	}
	return s, nil
}

// A codec reads or writes, so that one walk defines both directions.
// When writing it leaves the summary untouched: facts are shared.
type codec struct {
	buffer           *bytes.Buffer
	reading, damaged bool
}

func (c *codec) summary(s *Summary) {
	c.footprint(&s.Writes)
	c.flag(&s.NoReturn)
	c.flag(&s.Recovers)
	c.flag(&s.CallsOut)
	list(c, &s.Fields, c.path)
	list(c, &s.Outputs, c.path)
	for i := range s.Behaviors {
		present := s.Behaviors[i] != nil
		repeated := i > 0 && s.Behaviors[i] == s.Behaviors[0]
		c.flag(&present)
		c.flag(&repeated)
		if c.reading && repeated {
			s.Behaviors[i] = s.Behaviors[0]
		} else if c.reading && present {
			s.Behaviors[i] = new(Behavior)
		}
		if present && !repeated {
			c.behavior(s.Behaviors[i])
		}
	}
}

func (c *codec) path(p *FieldPath) {
	number(c, &p.Param)
	list(c, &p.Steps, func(step *int) { number(c, step) })
}

func (c *codec) footprint(f *memory.Footprint) {
	c.flag(&f.Everything)
	number(c, &f.Pointees)
	number(c, &f.Elements)
	number(c, &f.Named)
	list(c, &f.Names, func(name *string) {
		text := []byte(*name)
		if c.bytes(&text); c.reading {
			*name = string(text)
		}
	})
}

func (c *codec) behavior(b *Behavior) {
	number(c, &b.Flag)
	number(c, &b.Assumptions)
	for _, o := range [...]*Outcome{&b.Always, &b.When[0], &b.When[1]} {
		c.flag(&o.Never)
		list(c, &o.Constraints, func(k *Constraint) {
			number(c, &k.A)
			number(c, &k.B)
			c.wide(&k.C)
		})
	}
}

func (c *codec) wide(x *interval.Int) {
	negative, magnitude := x.Sign() < 0, x.Big().Bytes()
	c.flag(&negative)
	if c.bytes(&magnitude); c.reading {
		if *x = interval.FromBig(new(big.Int).SetBytes(magnitude)); negative {
			*x = x.Neg()
		}
	}
}

func (c *codec) flag(b *bool) {
	var n uint8
	if *b {
		n = 1
	}
	if number(c, &n); c.reading {
		*b = n != 0
	}
}

func (c *codec) bytes(data *[]byte) {
	if !c.reading {
		c.length(len(*data))
		c.buffer.Write(*data)
		return
	}
	*data = make([]byte, c.length(0))
	if _, err := io.ReadFull(c.buffer, *data); err != nil {
		c.damaged = true
	}
}

// length writes n, or reads a length that the remaining input could hold.
func (c *codec) length(n int) int {
	if number(c, &n); c.reading && (n < 0 || n > c.buffer.Len()) {
		c.damaged = true
		return 0
	}
	return n
}

func number[N ~int | ~int16 | ~uint8 | ~uint32](c *codec, n *N) {
	if !c.reading {
		c.buffer.Write(binary.AppendVarint(c.buffer.AvailableBuffer(), int64(*n)))
		return
	}
	read, err := binary.ReadVarint(c.buffer)
	*n = N(read)
	c.damaged = c.damaged || err != nil || int64(*n) != read
}

func list[T any](c *codec, items *[]T, each func(*T)) {
	if n := c.length(len(*items)); c.reading && n > 0 {
		*items = make([]T, n)
	}
	for i := range *items {
		each(&(*items)[i])
	}
}
