package flow

import (
	"go/token"
	"go/types"

	"github.com/overfix/overfix/absint/interval"
	"golang.org/x/tools/go/ssa"
)

// A Number is a value number. Values share one if they apply the same operator to
// the same operands, or read the same place, whatever is stored between.
type Number int32

type shape struct {
	form     form
	operator token.Token
	x, y     Number
	constant interval.Int
	to       types.Type
}

type form uint8

const (
	opaque form = iota
	literal
	arithmetic
	conversion
	field
	element
	length
	capacity
)

// Alike reports whether a and b have one number.
func (g *Graph) Alike(a, b ssa.Value) bool { return a == b || g.Number(a) == g.Number(b) }

// Number returns v's number.
func (g *Graph) Number(v ssa.Value) Number {
	if n, ok := g.numbers[v]; ok {
		return n
	}
	s := g.shapeOf(v)
	n, ok := g.shapes[s]
	if !ok {
		n = Number(len(g.numbers) + 1)
		if s.form != opaque {
			g.shapes[s] = n
		}
	}
	g.numbers[v] = n
	return n
}

func (g *Graph) shapeOf(v ssa.Value) shape {
	switch v := v.(type) {
	case *ssa.Const:
		if c, ok := Const(v); ok {
			return shape{form: literal, constant: c}
		}
	case *ssa.BinOp:
		x, y := g.Number(v.X), g.Number(v.Y)
		if v.Op == token.ADD || v.Op == token.MUL {
			x, y = min(x, y), max(x, y)
		}
		return shape{form: arithmetic, operator: v.Op, x: x, y: y}
	case *ssa.UnOp:
		if v.Op != token.ARROW {
			return shape{form: arithmetic, operator: v.Op, x: g.Number(v.X)}
		}
	case *ssa.Convert, *ssa.MultiConvert, *ssa.ChangeType:
		return shape{form: conversion, x: g.Number(Converted(v)), to: v.Type().Underlying()}
	case *ssa.Field:
		return shape{form: field, x: g.Number(v.X), y: Number(v.Field)}
	case *ssa.FieldAddr:
		return shape{form: field, x: g.Number(v.X), y: Number(v.Field)}
	case *ssa.Index:
		return shape{form: element, x: g.Number(v.X), y: g.Number(v.Index)}
	case *ssa.IndexAddr:
		return shape{form: element, x: g.Number(v.X), y: g.Number(v.Index)}
	case *ssa.Lookup:
		return shape{form: element, x: g.Number(v.X), y: g.Number(v.Index)}
	case *ssa.Call:
		if IsBuiltin(v, "len") {
			return shape{form: length, x: g.Number(v.Call.Args[0])}
		}
		if IsBuiltin(v, "cap") {
			return shape{form: capacity, x: g.Number(v.Call.Args[0])}
		}
	}
	return shape{}
}
