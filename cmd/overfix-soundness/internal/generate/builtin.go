package generate

import (
	"fmt"
	"go/types"
	"math/big"
	"strconv"

	"github.com/overfix/overfix/absint"
)

// An integer is an integer type, with the constants that it can hold.
type integer struct {
	name   string
	bits   uint
	signed bool
}

func (t *integer) max() *big.Int {
	return new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), t.magnitudeBits()), big.NewInt(1))
}

func (t *integer) magnitudeBits() uint {
	if t.signed {
		return max(t.bits, 1) - 1
	}
	return t.bits
}

func (t *integer) min() *big.Int {
	if t.signed {
		return new(big.Int).Not(t.max())
	}
	return new(big.Int)
}

// programTypes are few, so that much of a program's memory could alias.
type programTypes struct {
	primary, secondary, index *integer
	named                     *integer // defined as primary
	parameter                 *integer // primary or secondary
}

func (p programTypes) concrete() []*integer {
	return []*integer{p.primary, p.primary, p.secondary, p.index, p.named}
}

func (g *generator) chooseTypes(sizes types.Sizes) {
	var all []*integer
	for kind := types.Int; kind <= types.Uintptr; kind++ {
		t := types.Typ[kind]
		m := absint.IntegerTypes(t, sizes)[0]
		all = append(all, &integer{t.Name(), uint(m.Bits), m.Signed})
	}
	index := all[0]
	if g.IntN(4) > 0 {
		g.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	}
	p, q := all[0], pick(g, all[1:])
	// A constant that is converted to a type parameter must also fit an int.
	parameter := &integer{"G", min(p.magnitudeBits(), q.magnitudeBits(), index.magnitudeBits()), p.signed && q.signed}
	if parameter.signed {
		parameter.bits++
	}
	g.types = programTypes{p, q, index, &integer{"Named", p.bits, p.signed}, parameter}
}

// builtin expands the rules that a template cannot express.
// Those named is... expand to nothing, or fail.
func (g *generator) builtin(name string, t *integer) (text string, ok, found bool) {
	switch name {
	case "T":
		text = t.name
	case "max":
		text = t.max().String()
	case "min":
		text = "(" + t.min().String() + ")"
	case "bits":
		text = strconv.Itoa(int(t.magnitudeBits()))
	case "v", "V":
		g.names++
		text = fmt.Sprint(name, g.names)
	case "nl":
		text = "\n"
	case "isSigned":
		return "", t.signed, true
	case "isUnsigned":
		return "", !t.signed, true
	case "isInt":
		return "", t == g.types.index, true
	case "isPrimary":
		return "", t == g.types.primary, true
	case "isConcrete":
		return "", t != g.types.parameter, true
	default:
		return "", false, false
	}
	return text, true, true
}
