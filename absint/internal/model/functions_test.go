package model

import (
	"bytes"
	"crypto/subtle"
	"encoding/binary"
	"io"
	"math"
	"math/bits"
	oldrand "math/rand"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// object returns an argument of a type that is not plain data.
func (g generator) object(t reflect.Type) reflect.Value {
	switch t {
	case reflect.TypeFor[*os.File]():
		if !g.shared[t].IsValid() {
			file, err := os.Create(filepath.Join(g.t.TempDir(), "file"))
			if err != nil {
				g.t.Fatal(err)
			}
			g.t.Cleanup(func() { file.Close() })
			g.shared[t] = reflect.ValueOf(file)
		}
		return g.shared[t]
	case reflect.TypeFor[*rand.Rand]():
		return reflect.ValueOf(g.random)
	case reflect.TypeFor[*oldrand.Rand]():
		return reflect.ValueOf(oldrand.New(oldrand.NewSource(g.integer())))
	case reflect.TypeFor[*bytes.Reader]():
		return reflect.ValueOf(bytes.NewReader([]byte(g.text())))
	case reflect.TypeFor[*strings.Reader]():
		return reflect.ValueOf(strings.NewReader(g.text()))
	case reflect.TypeFor[reflect.Value]():
		return reflect.ValueOf([]reflect.Value{reflect.ValueOf([]byte(g.text())), reflect.ValueOf(time.Time{})}[g.random.IntN(2)])
	}
	return reflect.ValueOf(bytes.NewBufferString(g.text()))
}

// realFunctions has the function behind each name in the table.
var realFunctions = map[string]any{
	"strconv.ParseInt":                    strconv.ParseInt,
	"strconv.ParseUint":                   strconv.ParseUint,
	"strconv.Atoi":                        strconv.Atoi,
	"strings.Index":                       strings.Index,
	"strings.LastIndex":                   strings.LastIndex,
	"bytes.Index":                         bytes.Index,
	"bytes.LastIndex":                     bytes.LastIndex,
	"strings.IndexByte":                   strings.IndexByte,
	"strings.IndexRune":                   strings.IndexRune,
	"strings.IndexAny":                    strings.IndexAny,
	"strings.LastIndexByte":               strings.LastIndexByte,
	"strings.LastIndexAny":                strings.LastIndexAny,
	"bytes.IndexByte":                     bytes.IndexByte,
	"bytes.IndexRune":                     bytes.IndexRune,
	"bytes.IndexAny":                      bytes.IndexAny,
	"bytes.LastIndexByte":                 bytes.LastIndexByte,
	"bytes.LastIndexAny":                  bytes.LastIndexAny,
	"strings.IndexFunc":                   strings.IndexFunc,
	"bytes.IndexFunc":                     bytes.IndexFunc,
	"slices.IndexFunc":                    slices.IndexFunc[[]int],
	"strings.LastIndexFunc":               strings.LastIndexFunc,
	"bytes.LastIndexFunc":                 bytes.LastIndexFunc,
	"strings.Count":                       strings.Count,
	"bytes.Count":                         bytes.Count,
	"strings.Compare":                     strings.Compare,
	"bytes.Compare":                       bytes.Compare,
	"strings.Trim":                        strings.Trim,
	"strings.TrimLeft":                    strings.TrimLeft,
	"strings.TrimRight":                   strings.TrimRight,
	"strings.TrimSpace":                   strings.TrimSpace,
	"strings.TrimPrefix":                  strings.TrimPrefix,
	"strings.TrimSuffix":                  strings.TrimSuffix,
	"bytes.Trim":                          bytes.Trim,
	"bytes.TrimLeft":                      bytes.TrimLeft,
	"bytes.TrimRight":                     bytes.TrimRight,
	"bytes.TrimSpace":                     bytes.TrimSpace,
	"bytes.TrimPrefix":                    bytes.TrimPrefix,
	"bytes.TrimSuffix":                    bytes.TrimSuffix,
	"(*bytes.Buffer).Len":                 (*bytes.Buffer).Len,
	"(*bytes.Reader).Len":                 (*bytes.Reader).Len,
	"(*strings.Reader).Len":               (*strings.Reader).Len,
	"unicode/utf8.DecodeRune":             utf8.DecodeRune,
	"unicode/utf8.DecodeRuneInString":     utf8.DecodeRuneInString,
	"unicode/utf8.DecodeLastRune":         utf8.DecodeLastRune,
	"unicode/utf8.DecodeLastRuneInString": utf8.DecodeLastRuneInString,
	"unicode/utf8.RuneCount":              utf8.RuneCount,
	"unicode/utf8.RuneCountInString":      utf8.RuneCountInString,
	"math/bits.Len":                       bits.Len,
	"math/bits.Len8":                      bits.Len8,
	"math/bits.Len16":                     bits.Len16,
	"math/bits.Len32":                     bits.Len32,
	"math/bits.Len64":                     bits.Len64,
	"math/bits.LeadingZeros8":             bits.LeadingZeros8,
	"math/bits.TrailingZeros8":            bits.TrailingZeros8,
	"math/bits.OnesCount8":                bits.OnesCount8,
	"math/bits.LeadingZeros16":            bits.LeadingZeros16,
	"math/bits.TrailingZeros16":           bits.TrailingZeros16,
	"math/bits.OnesCount16":               bits.OnesCount16,
	"math/bits.LeadingZeros32":            bits.LeadingZeros32,
	"math/bits.TrailingZeros32":           bits.TrailingZeros32,
	"math/bits.OnesCount32":               bits.OnesCount32,
	"math/bits.LeadingZeros64":            bits.LeadingZeros64,
	"math/bits.TrailingZeros64":           bits.TrailingZeros64,
	"math/bits.OnesCount64":               bits.OnesCount64,
	"math/bits.LeadingZeros":              bits.LeadingZeros,
	"math/bits.TrailingZeros":             bits.TrailingZeros,
	"math/bits.OnesCount":                 bits.OnesCount,
	"math/bits.Mul64":                     bits.Mul64,
	"math/bits.Add64":                     bits.Add64,
	"crypto/subtle.ConstantTimeByteEq":    subtle.ConstantTimeByteEq,
	"crypto/subtle.ConstantTimeEq":        subtle.ConstantTimeEq,
	"crypto/subtle.ConstantTimeCompare":   subtle.ConstantTimeCompare,
	"encoding/binary.Uvarint":             binary.Uvarint,
	"encoding/binary.Varint":              binary.Varint,
	"encoding/binary.PutUvarint":          binary.PutUvarint,
	"encoding/binary.PutVarint":           binary.PutVarint,
	"(time.Time).Sub":                     (time.Time).Sub,
	"(time.Time).Year":                    (time.Time).Year,
	"(time.Time).Month":                   (time.Time).Month,
	"(time.Time).Day":                     (time.Time).Day,
	"(time.Time).YearDay":                 (time.Time).YearDay,
	"(time.Time).Weekday":                 (time.Time).Weekday,
	"(time.Time).Hour":                    (time.Time).Hour,
	"(time.Time).Minute":                  (time.Time).Minute,
	"(time.Time).Second":                  (time.Time).Second,
	"(time.Time).Nanosecond":              (time.Time).Nanosecond,
	"(time.Time).Date":                    (time.Time).Date,
	"(time.Time).Clock":                   (time.Time).Clock,
	"(time.Time).ISOWeek":                 (time.Time).ISOWeek,
	"sort.Search":                         sort.Search,
	"sort.Find":                           sort.Find,
	"sort.SearchInts":                     sort.SearchInts,
	"sort.SearchStrings":                  sort.SearchStrings,
	"sort.SearchFloat64s":                 sort.SearchFloat64s,
	"slices.BinarySearch":                 slices.BinarySearch[[]int],
	"slices.BinarySearchFunc":             slices.BinarySearchFunc[[]int, int, int],
	"slices.Index":                        slices.Index[[]int],
	"math/rand.Int":                       oldrand.Int,
	"math/rand.Int31":                     oldrand.Int31,
	"math/rand.Int63":                     oldrand.Int63,
	"math/rand.Intn":                      oldrand.Intn,
	"math/rand.Int31n":                    oldrand.Int31n,
	"math/rand.Int63n":                    oldrand.Int63n,
	"(*math/rand.Rand).Int31":             (*oldrand.Rand).Int31,
	"(*math/rand.Rand).Int63":             (*oldrand.Rand).Int63,
	"(*math/rand.Rand).Intn":              (*oldrand.Rand).Intn,
	"(*math/rand.Rand).Int31n":            (*oldrand.Rand).Int31n,
	"(*math/rand.Rand).Int63n":            (*oldrand.Rand).Int63n,
	"math/rand/v2.Int":                    rand.Int,
	"math/rand/v2.Int32":                  rand.Int32,
	"math/rand/v2.Int64":                  rand.Int64,
	"math/rand/v2.N":                      rand.N[int64],
	"math/rand/v2.IntN":                   rand.IntN,
	"math/rand/v2.Int32N":                 rand.Int32N,
	"math/rand/v2.Int64N":                 rand.Int64N,
	"math/rand/v2.UintN":                  rand.UintN,
	"math/rand/v2.Uint32N":                rand.Uint32N,
	"math/rand/v2.Uint64N":                rand.Uint64N,
	"(*math/rand/v2.Rand).IntN":           (*rand.Rand).IntN,
	"(*math/rand/v2.Rand).Int32N":         (*rand.Rand).Int32N,
	"(*math/rand/v2.Rand).Int64N":         (*rand.Rand).Int64N,
	"(*math/rand/v2.Rand).UintN":          (*rand.Rand).UintN,
	"(*math/rand/v2.Rand).Uint32N":        (*rand.Rand).Uint32N,
	"(*math/rand/v2.Rand).Uint64N":        (*rand.Rand).Uint64N,
	"math.Abs":                            math.Abs,
	"math.Floor":                          math.Floor,
	"math.Ceil":                           math.Ceil,
	"math.Trunc":                          math.Trunc,
	"math.Round":                          math.Round,
	"math.RoundToEven":                    math.RoundToEven,
	"math.Sqrt":                           math.Sqrt,
	"math.Min":                            math.Min,
	"math.Max":                            math.Max,
	"math.Mod":                            math.Mod,
	"math.Copysign":                       math.Copysign,
	"math.Pow":                            math.Pow,
	"math.Pow10":                          math.Pow10,
	"math.Exp":                            math.Exp,
	"math.Exp2":                           math.Exp2,
	"math.Log":                            math.Log,
	"math.Log2":                           math.Log2,
	"math.Log10":                          math.Log10,
	"math.Hypot":                          math.Hypot,
	"math.Sin":                            math.Sin,
	"math.Cos":                            math.Cos,
	"math.Atan":                           math.Atan,
	"math.Atan2":                          math.Atan2,
	"math.Tanh":                           math.Tanh,
	"(time.Duration).Seconds":             time.Duration.Seconds,
	"(time.Duration).Minutes":             time.Duration.Minutes,
	"(time.Duration).Hours":               time.Duration.Hours,
	"math/rand.Float32":                   oldrand.Float32,
	"math/rand/v2.Float32":                rand.Float32,
	"(*math/rand.Rand).Float32":           (*oldrand.Rand).Float32,
	"(*math/rand/v2.Rand).Float32":        (*rand.Rand).Float32,
	"math/rand.Float64":                   oldrand.Float64,
	"math/rand/v2.Float64":                rand.Float64,
	"(*math/rand.Rand).Float64":           (*oldrand.Rand).Float64,
	"(*math/rand/v2.Rand).Float64":        (*rand.Rand).Float64,
	"math/bits.Mul":                       bits.Mul,
	"math/bits.Mul32":                     bits.Mul32,
	"math/bits.Add":                       bits.Add,
	"math/bits.Add32":                     bits.Add32,
	"math/bits.Sub":                       bits.Sub,
	"math/bits.Sub32":                     bits.Sub32,
	"math/bits.Sub64":                     bits.Sub64,
	"(reflect.Value).Len":                 (reflect.Value).Len,
	"(reflect.Value).Cap":                 (reflect.Value).Cap,
	"(reflect.Value).NumField":            (reflect.Value).NumField,
	"(*os.File).Read":                     (*os.File).Read,
	"(*os.File).Write":                    (*os.File).Write,
	"(*os.File).ReadAt":                   (*os.File).ReadAt,
	"(*os.File).WriteAt":                  writeAt,
	"(*os.File).WriteString":              (*os.File).WriteString,
	"io.ReadFull":                         io.ReadFull,
	"io.ReadAtLeast":                      io.ReadAtLeast,
	"io.WriteString":                      io.WriteString,
	"io.Copy":                             io.Copy,
	"io.CopyN":                            io.CopyN,
	"io.CopyBuffer":                       io.CopyBuffer,
}

// writeAt keeps the file small.
func writeAt(f *os.File, p []byte, offset int64) (int, error) { return f.WriteAt(p, offset%4096) }
