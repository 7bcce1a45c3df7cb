package record

import (
	"fmt"
	"go/token"
	"path/filepath"
	"reflect"
)

// Detach returns a copy of v that suits any checkout: its files have no text,
// and all file names are relative to root. It fails if one lies outside.
// v is plain data, made of this package's types, structs and slices.
func Detach[T any](v T, root string) (T, error) {
	return relocate(v, &relocation{
		rename: func(name string) (string, error) {
			rel, err := filepath.Rel(root, name)
			if err != nil || !filepath.IsLocal(rel) {
				return "", fmt.Errorf("%s is outside %s", name, root)
			}
			return filepath.ToSlash(rel), nil
		},
		open: func(name string) (*File, error) { return &File{Name: name}, nil },
	})
}

// Attach undoes [Detach] for the checkout at root, whose files read returns.
func Attach[T any](v T, root string, read func(name string) ([]byte, error)) (T, error) {
	return relocate(v, &relocation{
		rename: func(name string) (string, error) { return filepath.Join(root, filepath.FromSlash(name)), nil },
		open: func(name string) (*File, error) {
			text, err := read(name)
			return NewFile(name, text), err
		},
	})
}

// A relocation replaces every file and file name in a value. It finds them
// by their types, so that a new field cannot be forgotten.
type relocation struct {
	rename func(name string) (string, error)
	open   func(newName string) (*File, error)

	names map[string]string
	files map[string]*File // by old name: users of a File compare pointers
	err   error
}

func relocate[T any](v T, r *relocation) (T, error) {
	r.names, r.files = map[string]string{"": ""}, map[string]*File{}
	r.visit(reflect.ValueOf(&v).Elem())
	return v, r.err
}

// visit changes v, but nothing that v shares with the original.
func (r *relocation) visit(v reflect.Value) {
	switch {
	case v.Type() == reflect.TypeFor[*File]():
		if !v.IsNil() {
			v.Set(reflect.ValueOf(r.file(v.Interface().(*File))))
		}
	case v.Type() == reflect.TypeFor[token.Position]():
		at := v.Addr().Interface().(*token.Position)
		at.Filename = r.name(at.Filename)
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				r.visit(field)
			}
		}
	case v.Kind() == reflect.Slice && v.Len() > 0:
		v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
		for i := range v.Len() {
			r.visit(v.Index(i))
		}
	case v.Kind() == reflect.Pointer && !v.IsNil():
		target := reflect.New(v.Type().Elem())
		target.Elem().Set(v.Elem())
		v.Set(target)
		r.visit(target.Elem())
	case v.Kind() == reflect.Map, v.Kind() == reflect.Interface:
		r.note(fmt.Errorf("%s is not plain data", v.Type()))
	}
}

func (r *relocation) name(old string) string {
	name, ok := r.names[old]
	if !ok {
		var err error
		name, err = r.rename(old)
		r.note(err)
		r.names[old] = name
	}
	return name
}

func (r *relocation) file(old *File) *File {
	f, ok := r.files[old.Name]
	if !ok {
		var err error
		f, err = r.open(r.name(old.Name))
		r.note(err)
		f.OffLimits = old.OffLimits
		r.files[old.Name] = f
	}
	return f
}

func (r *relocation) note(err error) {
	if r.err == nil {
		r.err = err
	}
}
