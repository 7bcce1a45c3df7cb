package habits

import "errors"

var (
	errLongName  = errors.New("habits: name too long")
	errLongExtra = errors.New("habits: extra too long")
)

type Entry struct{ Name, Extra, Comment string }

func ExtraSize(e Entry) (uint16, error) {
	return uint16(len(e.Extra)), nil
}

func CommentSize(e Entry) (uint16, error) {
	return uint16(len(e.Comment)), nil
}
