package exercise

import (
	"math/rand/v2"
	"reflect"
)

const (
	rounds        = 60  // each starts with no values in hand
	fuelPerCall   = 150 // iterations and calls
	nestingLimit  = 3   // of the values made, and of calls from callbacks
	callsPerEntry = 6
	memory        = 64 // values in each list
)

// A client holds the values that it has made or been given.
type client struct {
	*rand.Rand
	functions []reflect.Value
	globals   []reflect.Value
	held      map[reflect.Type][]reflect.Value
	receivers []reflect.Value // pointers to named types, which may have methods
	cells     []reflect.Value // the integers that it can write to
	recent    [2]uint64
	callbacks int // in progress
}

// Run exercises a program. Each export is a function or the address of a
// variable. The program counts fuel down and panics when none is left.
func Run(seed uint64, fuel *float32, exports ...any) {
	r := rand.New(rand.NewPCG(seed, 0))
	for range rounds {
		c := &client{Rand: r, held: map[reflect.Type][]reflect.Value{}}
		for _, export := range exports {
			v := reflect.ValueOf(export)
			if c.hold(v, 0); v.Kind() == reflect.Pointer {
				c.globals = append(c.globals, v)
			}
		}
		for range callsPerEntry * len(exports) {
			*fuel = fuelPerCall
			if c.IntN(2) == 0 {
				c.scribble()
				c.hold(pick(c, c.globals), 0)
			}
			c.call(pick(c, c.functions))
		}
	}
}

func pick[T any](c *client, from []T) T { return from[c.IntN(len(from))] }

func (c *client) call(f reflect.Value) {
	args := make([]reflect.Value, f.Type().NumIn())
	for i := range args {
		args[i] = c.value(f.Type().In(i), 0)
	}
	for _, result := range try(f, args) {
		c.hold(result, 0)
	}
}

func try(f reflect.Value, args []reflect.Value) []reflect.Value {
	defer func() { _ = recover() }()
	if f.Type().IsVariadic() {
		return f.CallSlice(args)
	}
	return f.Call(args)
}

// scribble changes some of the integers within reach.
func (c *client) scribble() {
	for range len(c.cells) / 3 {
		cell := pick(c, c.cells)
		cell.Set(c.integer(cell.Type()))
	}
}

// hold keeps v, and what it leads to, for use as arguments.
func (c *client) hold(v reflect.Value, depth int) {
	if !v.IsValid() || !v.CanInterface() || depth > nestingLimit {
		return
	}
	if v.CanAddr() && (v.Kind() == reflect.Struct || v.CanInt() || v.CanUint()) {
		c.keep(v.Addr())
	}
	switch v.Kind() {
	case reflect.Func:
		if !v.IsNil() {
			c.functions = append(c.functions, v)
			c.keep(v)
		}
	case reflect.Pointer, reflect.Interface:
		c.hold(v.Elem(), depth+1)
	case reflect.Struct:
		for i := range v.NumField() {
			c.hold(v.Field(i), depth)
		}
	case reflect.Array, reflect.Slice:
		if v.Len() > 0 && (v.Kind() == reflect.Slice || v.CanAddr()) {
			c.keep(v.Slice(0, v.Len()))
		}
		for i := range min(v.Len(), 3) {
			c.hold(v.Index(i), depth)
		}
	case reflect.Map:
		c.keep(v)
	default:
		if v.CanSet() && (v.CanInt() || v.CanUint()) {
			c.cells = remember(c.cells, v)
		}
	}
}

// remember appends v, and forgets the older half of a long list.
func remember(list []reflect.Value, v reflect.Value) []reflect.Value {
	if len(list) == memory {
		list = append(list[:0], list[memory/2:]...)
	}
	return append(list, v)
}

func (c *client) keep(v reflect.Value) {
	c.held[v.Type()] = remember(c.held[v.Type()], v)
	if v.Kind() == reflect.Pointer && v.Type().Elem().PkgPath() != "" {
		c.receivers = remember(c.receivers, v)
	}
}

// value returns a value of type t, often one that shares memory with a recent one.
func (c *client) value(t reflect.Type, depth int) reflect.Value {
	held := c.held[t]
	if len(held) == 0 || c.IntN(4) == 0 {
		v := c.fresh(t, depth)
		if depth == 0 && t.Kind() != reflect.Func && !v.CanInt() && !v.CanUint() {
			c.hold(v, nestingLimit-1)
		}
		return v
	}
	v := pick(c, held[max(0, len(held)-1<<c.IntN(6)):])
	if t.Kind() == reflect.Slice && c.IntN(4) == 0 {
		v = v.Slice(c.IntN(v.Len()+1), v.Len())
	}
	if depth == 0 && t.Kind() != reflect.Func {
		c.hold(v, nestingLimit-1) // its parts are recent again
	}
	return v
}

func (c *client) fresh(t reflect.Type, depth int) reflect.Value {
	v := reflect.New(t).Elem()
	switch t.Kind() {
	case reflect.Bool:
		v.SetBool(c.IntN(2) == 0)
	case reflect.Float32, reflect.Float64:
		v.Set(c.float(t))
	case reflect.String:
		v.SetString(pick(c, texts))
	case reflect.Pointer:
		if depth < nestingLimit {
			v = c.fresh(t.Elem(), depth+1).Addr()
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				field.Set(c.value(field.Type(), depth+1))
			}
		}
	case reflect.Slice:
		n := pick(c, []int{0, 1, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10})
		v.Set(reflect.MakeSlice(t, n, n+c.IntN(3)))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			v.Index(i).Set(c.value(t.Elem(), depth+1))
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		for range c.IntN(4) {
			v.SetMapIndex(c.fresh(t.Key(), depth+1), c.value(t.Elem(), depth+1))
		}
	case reflect.Interface:
		if len(c.receivers) > 0 {
			if candidate := pick(c, c.receivers); candidate.Type().Implements(t) {
				v.Set(candidate)
			}
		}
	case reflect.Func:
		v.Set(c.callback(t))
	default:
		if v.CanInt() || v.CanUint() {
			v.Set(c.integer(t))
		}
	}
	return v
}

// callback returns a function that does what any client's might.
func (c *client) callback(t reflect.Type) reflect.Value {
	return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		for _, arg := range args {
			c.hold(arg, 0)
		}
		c.scribble()
		if c.callbacks < nestingLimit && c.IntN(4) == 0 {
			c.callbacks++
			c.call(pick(c, c.functions))
			c.callbacks--
		}
		results := make([]reflect.Value, t.NumOut())
		for i := range results {
			results[i] = c.value(t.Out(i), 0)
		}
		return results
	})
}
