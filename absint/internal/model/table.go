package model

import (
	"go/token"
	"time"
	"unicode"

	"github.com/overfix/overfix/absint/internal/float"
	"github.com/overfix/overfix/absint/internal/summary"
)

// table has an entry for each group of like functions.
// The tests call every function that has constraints and check them.
var table = []entry{
	{"strconv", "ParseInt", Model{Effect: Pure, Given: parsed(true)}},
	{"strconv", "ParseUint", Model{Effect: Pure, Given: parsed(false)}},
	{"strconv", "Atoi", Model{Effect: Pure, Given: decimal}},
	{"strconv", "Itoa FormatInt FormatUint ParseFloat Quote", Model{Effect: Pure}},

	{"strings bytes", "Index LastIndex", Model{Effect: Pure, Always: upTo(result, -1, arg, 0)}},
	{"strings bytes", "IndexByte IndexRune IndexAny LastIndexByte LastIndexAny", Model{Effect: Pure, Always: upTo(result, -1, arg, -1)}},
	{"strings bytes slices", "IndexFunc", Model{Always: upTo(result, -1, arg, -1)}},
	{"strings bytes", "LastIndexFunc", Model{Always: upTo(result, -1, arg, -1)}},
	{"strings bytes", "Count", Model{Effect: Pure, Always: upTo(result, 0, arg, 1)}},
	{"strings bytes", "Compare", Model{Effect: Pure, Always: between(result, -1, 1)}},
	{"strings bytes", "Trim TrimLeft TrimRight TrimSpace TrimPrefix TrimSuffix", Model{Effect: Pure, Always: atMost(result, arg, 0)}},
	{"(*bytes.Buffer) (*bytes.Reader) (*strings.Reader)", "Len", Model{Effect: Pure, Always: between(result, 0, 1<<48)}},

	{"unicode/utf8", "DecodeRune DecodeRuneInString DecodeLastRune DecodeLastRuneInString", Model{
		Always: both(between(result, 0, unicode.MaxRune), between(result2, 0, 4), atMost(result2, arg, 0)),
	}},
	{"unicode/utf8", "RuneCount RuneCountInString", Model{Effect: Pure, Always: upTo(result, 0, arg, 0)}},

	{"math/bits", "Len Len8 Len16 Len32 Len64", Model{Effect: Pure, Given: bitLength}},
	{"math/bits", "LeadingZeros8 TrailingZeros8 OnesCount8", Model{Effect: Pure, Always: between(result, 0, 8)}},
	{"math/bits", "LeadingZeros16 TrailingZeros16 OnesCount16", Model{Effect: Pure, Always: between(result, 0, 16)}},
	{"math/bits", "LeadingZeros32 TrailingZeros32 OnesCount32", Model{Effect: Pure, Always: between(result, 0, 32)}},
	{"math/bits", "LeadingZeros64 TrailingZeros64 OnesCount64 LeadingZeros TrailingZeros OnesCount", Model{
		Effect: Pure, Always: between(result, 0, 64),
	}},
	{"math/bits", "Mul64", Model{Effect: Pure, Given: highWord, DoubleWord: token.MUL}},
	{"math/bits", "Add64", Model{Effect: Pure, Given: uncarried, DoubleWord: token.ADD}},
	{"math/bits", "Mul Mul32", Model{Effect: Pure, DoubleWord: token.MUL}},
	{"math/bits", "Add Add32", Model{Effect: Pure, DoubleWord: token.ADD}},
	{"math/bits", "Sub Sub32 Sub64", Model{Effect: Pure, DoubleWord: token.SUB}},

	{"math", "IsNaN", Model{Effect: Pure, TestsNaN: true}},
	{"math", "Abs", computes(float.Abs)},
	{"math", "Floor", computes(float.Floor)},
	{"math", "Ceil", computes(float.Ceil)},
	{"math", "Trunc", computes(float.Trunc)},
	{"math", "Round", computes(float.Round)},
	{"math", "RoundToEven", computes(float.RoundToEven)},
	{"math", "Sqrt", computes(float.Sqrt)},
	{"math", "Min", computes(float.Min)},
	{"math", "Max", computes(float.Max)},
	{"math", "Mod", computes(float.Mod)},
	{"math", "Copysign", computes(float.Copysign)},
	{"math", "Pow", computes(float.Pow)},
	{"math", "Pow10", computes(float.Pow10)},
	{"math", "Exp", computes(float.Exp)},
	{"math", "Exp2", computes(float.Exp2)},
	{"math", "Log", computes(float.Log)},
	{"math", "Log2", computes(float.Log2)},
	{"math", "Log10", computes(float.Log10)},
	{"math", "Hypot", computes(float.Hypot)},
	{"math", "Sin", computes(float.Sin)},
	{"math", "Cos", computes(float.Cos)},
	{"math", "Atan", computes(float.Atan)},
	{"math", "Atan2", computes(float.Atan2)},
	{"math", "Tanh", computes(float.Tanh)},

	{atomics, "Load", atomically(Access{Loads: true})},
	{atomics, "Store", atomically(Access{Stored: 1})},
	{atomics, "Swap", atomically(Access{Stored: 1, Loads: true})},
	{atomics, "CompareAndSwap", atomically(Access{Stored: 2})},
	{"sync/atomic", "LoadInt32 LoadInt64 LoadUint32 LoadUint64", atomically(Access{Loads: true})},
	{"sync/atomic", "StoreInt32 StoreInt64 StoreUint32 StoreUint64", atomically(Access{Stored: 1})},
	{"sync/atomic", "SwapInt32 SwapInt64 SwapUint32 SwapUint64", atomically(Access{Stored: 1, Loads: true})},
	{"sync/atomic", "CompareAndSwapInt32 CompareAndSwapInt64 CompareAndSwapUint32 CompareAndSwapUint64", atomically(Access{Stored: 2})},

	{"crypto/subtle", "ConstantTimeByteEq ConstantTimeEq ConstantTimeCompare", Model{Effect: Pure, Always: between(result, 0, 1)}},

	{"encoding/binary", "Uvarint Varint", Model{Always: both(between(result2, -11, 10), atMost(result2, arg, 0))}},
	{"encoding/binary", "PutUvarint PutVarint", Model{Always: both(between(result, 1, 10), atMost(result, arg, 0))}},

	{"(time.Time)", "Year", Model{Effect: Pure, Always: years}},
	{"(time.Time)", "Month", Model{Effect: Pure, Always: between(result, 1, 12)}},
	{"(time.Time)", "Day", Model{Effect: Pure, Always: between(result, 1, 31)}},
	{"(time.Time)", "YearDay", Model{Effect: Pure, Always: between(result, 1, 366)}},
	{"(time.Time)", "Weekday", Model{Effect: Pure, Always: between(result, 0, 6)}},
	{"(time.Time)", "Hour", Model{Effect: Pure, Always: between(result, 0, 23)}},
	{"(time.Time)", "Minute Second", Model{Effect: Pure, Always: between(result, 0, 59)}},
	{"(time.Time)", "Nanosecond", Model{Effect: Pure, Always: between(result, 0, 1<<30-1)}}, // UnmarshalBinary does not check it
	{"(time.Time)", "Date", Model{Effect: Pure, Always: both(years, between(result2, 1, 12), between(result3, 1, 31))}},
	{"(time.Time)", "Clock", Model{Effect: Pure, Always: both(between(result, 0, 23), between(result2, 0, 59), between(result3, 0, 59))}},
	{"(time.Time)", "ISOWeek", Model{Effect: Pure, Always: both(years, between(result2, 1, 53))}},
	{"(time.Time)", "Unix", Model{Effect: Pure, OfNow: clock(time.Second)}},
	{"(time.Time)", "UnixMilli", Model{Effect: Pure, OfNow: clock(time.Millisecond), Unwrapped: countable(time.Millisecond)}},
	{"(time.Time)", "UnixMicro", Model{Effect: Pure, OfNow: clock(time.Microsecond), Unwrapped: countable(time.Microsecond)}},
	{"(time.Time)", "UnixNano", Model{Effect: Pure, OfNow: clock(time.Nanosecond), Unwrapped: countable(time.Nanosecond)}},
	{"(time.Time)", "Before", Model{Effect: Pure, Ordering: token.LSS}},
	{"(time.Time)", "After", Model{Effect: Pure, Ordering: token.GTR}},
	{"(time.Time)", "Equal", Model{Effect: Pure, Ordering: token.EQL}},
	{"(time.Time)", "Compare", Model{Effect: Pure, Ordering: token.SUB}},
	{"(time.Time)", "Sub", Model{Effect: Pure, Ordering: token.SUB, Given: elapsed}},
	{"(time.Duration)", "Seconds", computes(float.Count(time.Second))},
	{"(time.Duration)", "Minutes", computes(float.Count(time.Minute))},
	{"(time.Duration)", "Hours", computes(float.Count(time.Hour))},
	{"time", "Now Since Until", Model{Effect: Pure}},

	{"sort", "Search Find", Model{Given: searched, CallsWithIndexes: true}},
	{"sort", "Slice SliceStable SliceIsSorted", Model{CallsWithIndexes: true}},
	{"sort", "SearchInts SearchStrings SearchFloat64s", Model{Effect: Pure, Always: upTo(result, 0, arg, 0)}},
	{"slices", "BinarySearch BinarySearchFunc", Model{Always: upTo(result, 0, arg, 0)}},
	{"slices", "Index", Model{Always: upTo(result, -1, arg, -1)}},

	{"math/rand", "Int Int31 Int63", Model{Effect: Pure, Always: atLeast(result, 0)}},
	{"math/rand", "Intn Int31n Int63n", Model{Effect: Pure, Always: upTo(result, 0, arg, -1)}},
	{"(*math/rand.Rand)", "Int31 Int63", Model{Promised: atLeast(result, 0)}},
	{"(*math/rand.Rand)", "Intn Int31n Int63n", Model{Promised: upTo(result, 0, arg2, -1)}},
	{"math/rand/v2", "Int Int32 Int64", Model{Effect: Pure, Always: atLeast(result, 0)}},
	{"math/rand/v2", "N IntN Int32N Int64N UintN Uint32N Uint64N", Model{Effect: Pure, Always: upTo(result, 0, arg, -1)}},
	{"(*math/rand/v2.Rand)", "IntN Int32N Int64N UintN Uint32N Uint64N", Model{Always: upTo(result, 0, arg2, -1)}},
	{"math/rand math/rand/v2", "Float32 Float64", Model{Effect: Pure, Always: fraction}},
	{"(*math/rand.Rand)", "Float32 Float64", Model{Promised: fraction}},
	{"(*math/rand/v2.Rand)", "Float32 Float64", Model{Always: fraction}},
	{"math/rand math/rand/v2", "Shuffle", Model{CallsWithIndexes: true}},

	{"(reflect.Value)", "Len Cap NumField", Model{Always: atLeast(result, 0), Promised: isCount(result)}},
	{"(*os.File)", "Read Write ReadAt WriteAt WriteString", Model{Always: upTo(result, 0, arg2, 0)}},
	{"io", "ReadFull ReadAtLeast WriteString", Model{Promised: upTo(result, 0, arg2, 0)}},
	{"io", "Copy CopyN CopyBuffer", Model{Promised: isCount(result)}},

	{"fmt", "Errorf Sprint Sprintf Sprintln", Model{Effect: Formats}},
	{"os syscall", "Exit", Model{Effect: NoReturn}},
	{"runtime", "Goexit", Model{Effect: NoReturn}},
}

const atomics = "(*sync/atomic.Int32) (*sync/atomic.Int64) (*sync/atomic.Uint32) (*sync/atomic.Uint64)"

// years holds every year that 64 bits of seconds can reach.
var years = between(result, -300_000_000_000, 300_000_000_000)

// channels holds the results of color.Color's RGBA.
var channels = both(between(result, 0, 0xffff), between(result2, 0, 0xffff), between(result3, 0, 0xffff), between(summary.Result(3), 0, 0xffff))

// wholePackages covers packages whose Go source misleads: assembly that only
// computes, and plain loads that the compiler makes atomic.
var wholePackages = map[string]*Model{
	"math":                    {Effect: Pure},
	"math/bits":               {Effect: Pure},
	"internal/bytealg":        {Effect: Pure},
	"internal/runtime/atomic": {Effect: Synchronises},
	"sync":                    {Effect: Synchronises},
	"sync/atomic":             {Effect: Synchronises},
}

// promises lists the contracts of standard interfaces, by method.
var promises = []struct {
	methods     []string
	signature   string
	packages    []string // that may declare the method; nil for any
	concreteToo bool     // the signature is so well known that any type means it
	Model
}{
	{[]string{"Read", "Write"}, "[]byte -> int, error", nil, true, Model{Promised: upTo(result, 0, arg2, 0)}},
	{[]string{"ReadAt", "WriteAt"}, "[]byte, int64 -> int, error", nil, true, Model{Promised: upTo(result, 0, arg2, 0)}},
	{[]string{"WriteString"}, "string -> int, error", nil, true, Model{Promised: upTo(result, 0, arg2, 0)}},
	{[]string{"WriteTo"}, "io.Writer -> int64, error", nil, true, Model{Promised: isCount(result)}},
	{[]string{"ReadFrom"}, "io.Reader -> int64, error", nil, true, Model{Promised: isCount(result)}},
	{[]string{"ReadRune"}, " -> rune, int, error", nil, true, Model{Promised: between(result2, 0, 4)}},
	{[]string{"Transform"}, "[]byte, []byte, bool -> int, int, error", nil, true, Model{Promised: both(upTo(result, 0, arg2, 0), upTo(result2, 0, arg3, 0))}},
	{[]string{"RGBA"}, " -> uint32, uint32, uint32, uint32", nil, true, Model{Promised: channels}},
	{[]string{"Fatal", "Fatalln", "Skip"}, "[]any -> ", nil, false, Model{Promised: never}},
	{[]string{"Fatalf", "Skipf"}, "string, []any -> ", nil, false, Model{Promised: never}},
	{[]string{"FailNow", "SkipNow"}, " -> ", nil, false, Model{Promised: never}},
	{[]string{"Int63"}, " -> int64", []string{"math/rand"}, false, Model{Promised: atLeast(result, 0)}},
	{[]string{"Size"}, " -> uintptr", []string{"reflect"}, false, Model{Promised: isCount(result)}},
	{[]string{"Len", "NumIn", "NumOut", "NumField", "NumMethod"}, " -> int", nil, false, Model{Promised: isCount(result)}},
	{[]string{"Size", "BlockSize", "NonceSize", "Overhead"}, " -> int", []string{"hash", "crypto/cipher"}, false, Model{Promised: isCount(result)}},
}
