// Package wire decodes for its importers, under names that say nothing.
package wire

import (
	"encoding/binary"
	"encoding/json"
	"os"
	"reflect"
	"strconv"
)

type Stream struct{ rest []byte }

func Open(b []byte) *Stream { return &Stream{b} }

func (s *Stream) Next() uint32 { return binary.BigEndian.Uint32(s.rest) }

type Source interface{ Next() uint32 }

type Counter struct{ n uint32 }

func (c *Counter) Step() { c.n++ }

func (c *Counter) ReadUint32() uint32 { return c.n }

type Header struct{ Count uint32 }

func Parse(b []byte) *Header { return &Header{binary.BigEndian.Uint32(b)} }

func Number(text string) uint32 {
	n, _ := strconv.ParseUint(text, 10, 32)
	return uint32(n)
}

func Same(n uint32) uint32 { return n }

var masks = [...]uint32{0, 1, 3, 7, 1<<32 - 1}

func Low(n uint32, bits int) uint32 { return n & masks[bits] }

func Into(b []byte, v any) error { return json.Unmarshal(b, v) }

// Fill is a reflective decoder of its own.
func Fill(b []byte, v any) { set(reflect.ValueOf(v).Elem().Field(0), b) }

func set(field reflect.Value, b []byte) { field.SetUint(uint64(binary.BigEndian.Uint32(b))) }

var Workers = Number(os.Getenv("WORKERS"))
