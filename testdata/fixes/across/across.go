// Package across has sums that are computed in one statement and tested in another.
package across

import "fixtures/fixes/units"

func Window(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n // want "^fix"
	if end > len(b) {
		return nil
	}
	return b[off:end]
}

func OneCondition(b []byte, off, n int) []byte {
	end := off + n // want "^fix"
	if off < 0 || n < 0 || len(b) < end {
		panic("out of range")
	}
	return b[off:end]
}

func GuardBetween(b []byte, off, n int) []byte {
	end := off + n // want "^fix"
	if off < 0 || n < 0 {
		return nil
	}
	if end > len(b) {
		return nil
	}
	return b[off:end]
}

func InBranch(p []byte, left int64) []byte {
	if left < 0 {
		return nil
	}
	if probe := left + 1; int64(len(p)) > probe { // want "^fix"
		p = p[:probe]
	}
	return p
}

func OnlyTested(a, b, limit int32) bool {
	sum := a + b // want "^fix"
	if sum > limit {
		return true
	}
	return false
}

func Clamp(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n // want "^fix"
	if end > len(b) {
		end = len(b)
	}
	return b[off:end]
}

func InMessage(b []byte, off, n uint32) error {
	end := off + n // want "^fix"
	if uint64(end) > uint64(len(b)) {
		return units.Error{At: end}
	}
	return nil
}

func NeededInBothBranches(b []byte, off, n int) int {
	if off < 0 || n < 0 {
		return 0
	}
	end := off + n
	if end > len(b) {
		println("growing")
	}
	return end
}

func OperandChanges(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n
	off = 0
	if end > len(b) {
		return nil
	}
	return b[off:end]
}

func OnlyAssignedLater(b []byte, off, n int) {
	if off < 0 || n < 0 {
		return
	}
	end := off + n
	if end > len(b) {
		end = len(b)
	}
}

func TwoSums(s []byte, a, b, c, d int) (int, int) {
	if a < 0 || b < 0 || c < 0 || d < 0 {
		return 0, 0
	}
	x := a + b // want "^fix"
	y := c + d // want "^fix"
	if x > len(s) {
		return 0, 1
	}
	if y > len(s) {
		return 1, 0
	}
	return x, y
}

func IndexesFirst(b []byte, off int, strict bool) int {
	end := off + int(b[0])
	if !strict || end > len(b) {
		return 0
	}
	return end
}

func Jumps(b []byte, off, n int) (s []byte) {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n
	if end > len(b) {
		goto done
	}
	s = b[off:end]
done:
	return s
}

func TestedTwice(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n
	if end < 0 || end > len(b) {
		return nil
	}
	return b[off:end]
}

func HidesOperand(b []byte, off, n int) error {
	if off < 0 || n < 0 {
		return nil
	}
	if off := off + n; off > len(b) {
		return units.Error{At: uint32(off & 0xffff)}
	}
	return nil
}

func Negated(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	var end = off + n // want "^fix"
	if !(end <= len(b)) {
		return nil
	}
	return b[off:end]
}

func InElse(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	if end := off + n; end > len(b) { // want "^fix"
		return nil
	} else {
		return b[off:end]
	}
}

func WithAnother(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	start, end := off, off+n // want "^fix"
	if end > len(b) {
		return nil
	}
	return b[start:end]
}

func Assigned(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	var end int
	end = off + n // want "^fix"
	if end > len(b) {
		return nil
	}
	return b[off:end]
}

func Documented(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	// The window ends here.
	end := off + n // want "^fix"
	// Short buffers have no window.
	if end > len(b) {
		return nil
	}
	return b[off:end]
}

func OneTestOfTwoSums(s []byte, a, b, c, d int) (int, int) {
	if a < 0 || b < 0 || c < 0 || d < 0 {
		return 0, 0
	}
	x := a + b // want "^fix"
	y := c + d
	if x > len(s) || y > len(s) {
		return 1, 0
	}
	return x, y
}

func Returned(used, more, room int64) bool {
	if used < 0 || more < 0 || room < 0 {
		return false
	}
	total := used + more // want "^fix"
	return total <= room
}

func KeepsComment(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off /* past the header */ + n // want "^fix"
	if end > len(b) {
		end = len(b)
	}
	return b[off:end]
}

func CommentInBranch(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	end := off + n // want "lose a comment"
	if end > len(b) {
		// A short buffer is no error.
		end = len(b)
	}
	return b[off:end]
}

func Advances(b []byte, off, n int) []byte {
	if off < 0 || n < 0 {
		return nil
	}
	off = off + n
	if off > len(b) {
		return nil
	}
	return b[off:]
}

func OtherLimit(sizes map[string]int, off, n int) int {
	if off < 0 || n < 0 {
		return 0
	}
	end := off + n
	if end > sizes["a b"] {
		end = sizes["ab"]
	}
	return end
}
