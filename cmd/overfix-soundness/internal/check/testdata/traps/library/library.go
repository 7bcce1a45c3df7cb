// Package library takes standard functions to the ends of what they document.
package library

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

type liar struct{}

func (liar) Read([]byte) (int, error)  { return -1, io.EOF }
func (liar) Write([]byte) (int, error) { return -1, io.EOF }

func Run(empty, invalid string) {
	n, _ := strconv.ParseInt("999", 10, 8)
	_ = int8(n) + 1 // wraps
	u, _ := strconv.ParseUint("256", 10, 0)
	_ = uint8(u)                                             // wraps
	_ = uint(len(empty)) - uint(strings.Count(empty, empty)) // wraps
	if i := strings.Index(empty, empty); i >= 0 {
		_ = uint(len(empty)-i) - 1 // wraps
	}
	if i := strings.LastIndex(invalid, empty); i >= 0 {
		_ = uint(len(invalid)-i) - 1 // wraps
	}
	if i := strings.IndexRune(invalid, utf8.RuneError); i >= 0 {
		_ = uint(len(invalid)-i) - 3 // wraps
	}
	_ = uint(len(strings.Split(empty, empty))) - 1               // wraps
	_ = uint(len(strings.SplitN(invalid, ",", 0))) - 1           // wraps
	_ = uint(len(invalid)) - uint(len(strings.ToUpper(invalid))) // wraps
	_, size := utf8.DecodeRuneInString(empty)
	_ = uint(size) - 1         // wraps
	_ = uint(utf8.RuneLen(-1)) // wraps
	_, size = binary.Uvarint(bytes.Repeat([]byte{0xff}, 11))
	_ = uint(size)                                         // wraps
	_ = uint(bits.Len(uint(len(empty)))) - 1               // wraps
	_ = uint8(1) << bits.TrailingZeros8(uint8(len(empty))) // wraps
	_ = uint(sort.Search(-1-len(empty), nil)+1) - 2        // wraps
	i, _ := slices.BinarySearch([]byte(empty), 0)
	_ = uint(len(empty)-i) - 1                                                 // wraps
	_ = rand.Uint32N(1) - 1                                                    // wraps
	_ = uint(time.Date(-1, 1, 1, 0, 0, 0, 0, time.UTC).Year())                 // wraps
	_ = uint(time.Time{}.Unix())                                               // wraps
	_ = -time.Time{}.Sub(time.Now())                                           // wraps
	_ = uint8(time.Date(2024, 12, 31, 0, 0, 0, 0, time.UTC).YearDay()-366) - 1 // wraps
	var decoded time.Time
	_ = decoded.UnmarshalBinary([]byte("\x01\x00\x00\x00\x00\x00\x00\x00\x00\x3f\xff\xff\xff\xff\xff"))
	_ = 999_999_999 - uint(decoded.Nanosecond()) // wraps
	size, _ = io.Reader(liar{}).Read(nil)
	_ = uint(size) // wraps
	size, _ = io.ReadFull(liar{}, make([]byte, 1))
	_ = uint(size) // wraps
	size, _ = io.WriteString(liar{}, invalid)
	_ = uint(size) // wraps
}
