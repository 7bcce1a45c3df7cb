package fix

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/overfix/overfix/repair"
)

// On a clock or a sequence number, a-b < 0 is right and a < b is wrong.
// Nothing in the arithmetic tells that from a mistake, so names have to.
var (
	sequenceWords = strings.Fields(`seq seqno seqnum sequence serial sn psn isn ack nxt una rtp
		tick ticket jiffies tsc cycle clock mono monotonic nanotime uptime
		epoch gen generation counter ctr head tail ring wrap wrapping angle phase`)
	timeWords     = strings.Fields(`now then when time timestamp ts stamp deadline expiry expires nano nanos millis micros`)
	readingWords  = strings.Fields(`prev previous last old before after since`)
	orderingWords = strings.Fields(`before after newer older earlier later precedes follows since elapsed expired`)

	// inverseWords name a factor, or a function, that multiplies modulo the size of the type.
	inverseWords = strings.Fields(`inv inverse magic prime recip reciprocal divisible divides`)

	// fillWords name a method that tells how full a queue is. A negative answer would be no better than a wrapped one.
	fillWords = strings.Fields(`len length size count buffered pending`)

	hashWords = strings.Fields(`hash crc checksum cksum csum seed`)

	// addressWords name a place in the small memory of an emulated machine.
	addressWords = strings.Fields(`addr address pc sp zp`)

	// extentWords name a parameter that is not meant to be negative, or then means something else.
	extentWords = strings.Fields(`n off offset pos size len length count`)

	// ceilingWords name what a size is held against.
	ceilingWords = strings.Fields(`max maximum limit`)

	// signedWords name an unsigned value that may stand for a negative one.
	signedWords = strings.Fields(`delta diff adjust adjustment bias rel disp displacement slide`)

	// originWords name the lower end of a range.
	originWords = strings.Fields(`base lo low lower first min origin`)

	// capacityWords name the minuend of a difference that is meant as a quantity.
	capacityWords = strings.Fields(`len length size cap capacity limit max quota budget total avail available remaining free balance end`)
)

var wordPattern = regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]+`)

// hasWord reports whether one of the words that make up name, or its singular, is listed.
func hasWord(name string, lists ...[]string) bool {
	for _, word := range wordPattern.FindAllString(name, -1) {
		word = strings.ToLower(word)
		for _, list := range lists {
			if slices.Contains(list, word) || slices.Contains(list, strings.TrimSuffix(word, "s")) {
				return true
			}
		}
	}
	return false
}

// mentions reports whether a variable of e, or its type, is named with a listed word.
func (t *tree) mentions(e *repair.Expr, lists ...[]string) bool {
	return contains(e, func(leaf *repair.Expr) bool {
		if leaf.Op != repair.Var {
			return false
		}
		named, ok := t.parts[leaf].typ.(interface{ Obj() *types.TypeName })
		return hasWord(leaf.Name, lists...) || ok && hasWord(named.Obj().Name(), lists...)
	})
}

// isNamed reports whether e, which may be nil, is a variable whose name ends in a
// listed word. The others do not say what it is: hashSize is a size.
func isNamed(e *repair.Expr, list []string) bool {
	if e == nil || unconverted(e).Op != repair.Var {
		return false
	}
	words := wordPattern.FindAllString(unconverted(e).Name, -1)
	return len(words) > 0 && slices.Contains(list, strings.ToLower(words[len(words)-1]))
}

// isCyclic reports whether the step e may work on values that wrap around.
func (t *tree) isCyclic(e *repair.Expr) bool {
	if !t.isUnproven(e) {
		return false
	}
	if !e.Type.Signed && e.Type.Bits <= 16 && (isNamed(e.X, addressWords) || isNamed(e.Y, addressWords)) {
		return true
	}
	// An unsigned sequence number wraps when it is advanced, too.
	if e.Op == repair.Add || e.Op == repair.Sub && isConstant(e.Y) {
		return !e.Type.Signed && t.mentions(e, sequenceWords)
	}
	if e.Op != repair.Sub || isConstant(e.X) {
		return false
	}
	function := t.declaration()
	return t.isSerial(e) || t.mentions(e, timeWords, readingWords) || t.isCounter(e.X) && t.isCounter(e.Y) ||
		t.comesFrom(e.X, isSequenceName) || t.comesFrom(e.Y, isSequenceName) ||
		function != nil && !e.Type.Signed && slices.Contains(fillWords, strings.ToLower(function.Name.Name)) ||
		function != nil && hasWord(function.Name.Name, timeWords, orderingWords)
}

func isSequenceName(name string) bool { return hasWord(name, sequenceWords) }

// isSerial reports whether the difference e, or its function, is named for sequence numbers.
func (t *tree) isSerial(e *repair.Expr) bool {
	function := t.declaration()
	return t.mentions(e, sequenceWords) || function != nil && hasWord(function.Name.Name, sequenceWords)
}

func (t *tree) isCounter(e *repair.Expr) bool {
	e = unconverted(e)
	return e.Op == repair.Var && t.index.isCounter(objectOf(t.info, t.parts[e].node()))
}

// declaration returns the declared function that holds the tree, or nil.
func (t *tree) declaration() *ast.FuncDecl {
	if c, ok := enclosing(t.root, (*ast.FuncDecl)(nil)); ok {
		return c.Node().(*ast.FuncDecl)
	}
	return nil
}

var wrapPattern = regexp.MustCompile(`(?i)\b(wrap(s|ped|ping)?[ -]?around|wrapping|roll(s|ed)?[ -]?over|modulo|modular|two'?s[ -]complement|overflow[ -](safe|conscious)|(overflow|underflow|wrap)\w* (is|are) (ok|okay|fine|intended|intentional|expected|harmless))\b`)

// commentReach is how many lines above an expression a comment may be about it.
const commentReach = 3

// commentsOnWrapping reports whether a comment at the tree mentions wrapping.
// For a difference, the comment of the function counts too.
func (t *tree) commentsOnWrapping(e *repair.Expr) bool {
	function, source := t.declaration(), t.source
	first := source.line(t.extent()[0].Pos()) - commentReach
	if function != nil {
		if first = max(first, source.line(function.Pos())); subtractsVariable(e) && wrapPattern.MatchString(function.Doc.Text()) {
			return true
		}
	}
	return slices.ContainsFunc(source.commentsOn(first, source.line(t.root.Node().End())), func(c *ast.Comment) bool {
		return wrapPattern.MatchString(c.Text)
	})
}
