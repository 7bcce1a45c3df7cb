package user

import "reach/faulty"

func Imported(t faulty.Turn, a int32) (faulty.Turn, int32) {
	return t * t, // want "protected"
		a * a
}
