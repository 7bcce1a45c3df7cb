package intent

import (
	"go/token"
	"slices"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"github.com/overfix/overfix/analyzer/internal/operation"
	"golang.org/x/tools/go/ssa"
)

var mixingWords = []string{
	"hash", "hasher", "hashcode", "checksum", "cksum", "csum", "chksum", "crc", "adler", "fletcher", "digest", "fingerprint",
	"fnv", "murmur", "djb", "mix", "scramble", "lcg", "prng", "rng", "rand", "seed", "cipher", "encrypt", "decrypt", "lrc",
}

// isChecksum matches a running sum that is complemented or folded at the end,
// that is kept in a byte, or whose name, or whose function's, says that it is a hash.
func (r *recognizer) isChecksum(op *operation.Operation) bool {
	if op.Op == operation.Quo || op.Op == operation.Conv || r.isReducedByPrime(op.Value) {
		return false
	}
	folded := false
	for later := range flow.Search(op.Value, r.unreduced) {
		if some(flow.Users(later), sizes) || slices.ContainsFunc(r.Comparisons(later), isQuantityTest) {
			return false
		}
		folded = folded || r.folds(later)
	}
	if folded && op.Op == operation.Add && r.Unsigned(op.Value) && r.accumulates(op.Value) {
		return true
	}
	if op.Op == operation.Add && r.sumsBytes(op.Value) {
		return true
	}
	x, _ := r.operandNames(op)
	if namesMixedValue(x) {
		if flow.Summands(op.Value) != nil {
			return r.Unsigned(op.Value)
		}
		return r.Unsigned(op.Value) || r.Recurs(op.Value)
	}
	return inMixingFunction(op.Value.Parent()) && r.Unsigned(op.Value) && r.reachesResult(op.Value)
}

// namesMixedValue matches hash and rngState, but not hashShift.
func namesMixedValue(name string) bool {
	words := slices.DeleteFunc(flow.Words(name), func(w string) bool { return w == "state" || w == "value" || w == "code" || w == "sum" })
	return len(words) > 0 && slices.Contains(mixingWords, words[len(words)-1])
}

// namesMixing matches hashString, but not hashSize.
func namesMixing(name string) bool {
	return flow.Mentions(name, mixingWords...) &&
		!flow.Mentions(name, "len", "length", "size", "count", "num", "n", "offset", "off", "pos", "index", "idx", "bits", "rate", "bytes")
}

// isQuantityTest tells a comparison of sizes from the end of a fold, sum > 0xffff.
func isQuantityTest(c flow.Comparison) bool {
	return c.Ordered() && !flow.IsConst(c.Other, 0xff, 0xffff, 0x10000)
}

// unreduced returns what is computed from v and still carries its high bits.
func (r *recognizer) unreduced(v ssa.Value) []ssa.Value {
	return slices.DeleteFunc(append(flow.Results(v), r.Copies(v)[1:]...), func(next ssa.Value) bool {
		return flow.Binary(next, token.AND, token.REM, token.SHR) != nil
	})
}

// folds reports whether v is complemented, or has its high half added to its low half.
func (r *recognizer) folds(v ssa.Value) bool {
	return slices.ContainsFunc(flow.Results(v), func(next ssa.Value) bool {
		if high := flow.Binary(next, token.SHR); high != nil && flow.IsConst(high.Y, int64(r.Bits(v)/2)) {
			return slices.ContainsFunc(flow.Results(high), func(sum ssa.Value) bool { return flow.Binary(sum, token.ADD) != nil })
		}
		return flow.Unary(next, token.XOR) != nil || flow.Unary(next, token.SUB) != nil
	})
}

// sumsBytes matches a loop that adds the bytes of a buffer in a byte.
func (r *recognizer) sumsBytes(v ssa.Value) bool {
	return r.Bits(v) == 8 && r.Unsigned(v) && flow.Cycles(v) && some(flow.Search(v, flow.Summands), flow.IsElement)
}

func (r *recognizer) accumulates(v ssa.Value) bool {
	return some(flow.Search(v, flow.Operands), flow.IsElement) || r.Recurs(v)
}

func inMixingFunction(fn *ssa.Function) bool {
	if namesMixing(fn.Name()) {
		return true
	}
	recv := fn.Signature.Recv()
	return recv != nil && namesMixedValue(flow.TypeName(recv.Type())) && flow.Mentions(fn.Name(), "sum", "next", "uint")
}

// reachesResult reports whether v, however it is combined, is returned.
func (r *recognizer) reachesResult(v ssa.Value) bool {
	return some(flow.Search(v, flow.Results), func(later ssa.Value) bool {
		return some(flow.Users(later), isReturn)
	})
}
