// Package pages has contracts for other packages to keep.
package pages

const limit = 1 << 40

//overfix:requires 0 <= n && n <= limit
func Bytes(n int64) int64 { return n * 4096 }

type Window struct{ from, to int32 }

func New(from, to int32) *Window { return &Window{from, to} }

//overfix:requires 0 <= w.from && w.from <= w.to
func (w *Window) Width() int32 { return w.to - w.from }

type Table struct{ Rows int32 }

//overfix:requires 0 <= t.Rows && t.Rows <= 1000 && 0 <= row && row < t.Rows
func (t *Table) Offset(row int32) int32 { return row * 64 }

//overfix:requires 0 <= n && n <= 60
func Twice[T ~int8 | ~int64 | ~float64](n T) T { return n * 2 }
