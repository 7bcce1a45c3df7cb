// Package cgoshape has the shape of what cgo generates, so the test needs no C compiler.
// The Go compiler refuses it, so it lies apart from the fixtures that every host runs.
package cgoshape

import "unsafe"

type _Ctype_struct_box struct{ filled int32 }

var cgocall func(frame uintptr)

//go:cgo_unsafe_args
func _Cfunc_fill(p0 int32, p1 *_Ctype_struct_box) (r1 int32) {
	cgocall(uintptr(unsafe.Pointer(&p0)))
	return
}

func FromC() {
	box := _Ctype_struct_box{filled: 1}
	println(_Cfunc_fill(0, &box) + 1) // unproven
	println(box.filled + 1)           // unproven
}
