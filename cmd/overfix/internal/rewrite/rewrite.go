// Package rewrite applies fixes to the text of files.
//
// Unlike the stock driver it changes no byte that a fix does not concern:
// line endings, a byte-order mark and unformatted code stay as they are.
package rewrite

import (
	"bytes"
	"cmp"
	"fmt"
	"go/format"
	"slices"

	"github.com/overfix/overfix/cmd/overfix/internal/record"
)

// A Change is a file with its fixes applied.
type Change struct {
	File    *record.File
	Text    []byte
	Applied int // fixes
	Skipped int // fixes that overlap an applied one
}

// Changes applies the selected fix of each finding. A file that the fixes would
// leave with a syntax error gets an error instead of a change.
func Changes(findings []record.Finding) (changes []Change, errs []error) {
	var files []*record.File
	fixes := map[*record.File][]record.Fix{}
	for _, f := range findings {
		fix, ok := f.SelectedFix()
		if !ok {
			continue
		}
		if fixes[f.File] == nil {
			files = append(files, f.File)
		}
		fixes[f.File] = append(fixes[f.File], fix)
	}
	for _, file := range files {
		edits, skipped := merge(fixes[file])
		text, err := keepFormatted(file.Text, apply(file.Text, 0, edits))
		if err != nil {
			errs = append(errs, fmt.Errorf("%s is left unchanged: internal error: its fixes do not parse: %v", file.Name, err))
			continue
		}
		changes = append(changes, Change{file, text, len(fixes[file]) - skipped, skipped})
	}
	return changes, errs
}

// Lines returns the lines that a fix touches, before and after it.
// Edits that are lines apart give one pair each.
func Lines(fix record.Fix) (pairs [][2]string) {
	edits, _ := merge([]record.Fix{fix})
	for len(edits) > 0 {
		text, n := edits[0].File.Text, 1
		for n < len(edits) && bytes.Count(text[edits[n-1].End:edits[n].Start], []byte("\n")) <= 1 {
			n++
		}
		start, end := bytes.LastIndexByte(text[:edits[0].Start], '\n')+1, edits[n-1].End
		for end < len(text) && text[end] != '\r' && text[end] != '\n' {
			end++
		}
		old := text[start:end]
		pairs = append(pairs, [2]string{string(old), string(apply(old, start, edits[:n]))})
		edits = edits[n:]
	}
	return pairs
}

// merge returns the edits of the fixes in order, without the fixes that overlap
// an earlier one. An edit that several fixes make, such as an import, is made once.
func merge(fixes []record.Fix) (edits []record.Edit, skipped int) {
	made := map[record.Edit]bool{}
	for _, fix := range fixes {
		fresh := slices.DeleteFunc(slices.Clone(fix.Edits), func(e record.Edit) bool { return made[e] })
		if slices.ContainsFunc(fresh, func(e record.Edit) bool { return overlaps(edits, e) }) {
			skipped++
			continue
		}
		for _, e := range fresh {
			edits = slices.Insert(edits, place(edits, e), e)
			made[e] = true
		}
	}
	return edits, skipped
}

// place returns where e belongs in sorted edits: after any that have its span.
func place(edits []record.Edit, e record.Edit) int {
	i, _ := slices.BinarySearchFunc(edits, e, func(a, e record.Edit) int {
		return cmp.Or(cmp.Compare(a.Start, e.Start), cmp.Compare(a.End, e.End), -1)
	})
	return i
}

func overlaps(edits []record.Edit, e record.Edit) bool {
	i := place(edits, e)
	return i > 0 && edits[i-1].End > e.Start || i < len(edits) && e.End > edits[i].Start
}

// apply makes sorted edits in text, which starts at the offset base of their file.
func apply(text []byte, base int, edits []record.Edit) []byte {
	var out []byte
	done := 0
	for _, e := range edits {
		out = append(out, text[done:e.Start-base]...)
		out = append(out, e.New...)
		done = e.End - base
	}
	return append(out, text[done:]...)
}

// keepFormatted formats the fixed text if the old text was formatted,
// for a longer expression can move the comments that are aligned with it.
func keepFormatted(old, fixed []byte) ([]byte, error) {
	formatted, err := formatLike(old, fixed)
	if err != nil {
		return nil, err
	}
	if same, _ := formatLike(old, old); !bytes.Equal(same, old) {
		return fixed, nil
	}
	return formatted, nil
}

// formatLike is gofmt with the line endings and byte-order mark of model.
func formatLike(model, text []byte) ([]byte, error) {
	text, err := format.Source(text)
	if err != nil {
		return nil, err
	}
	if bytes.Contains(model, []byte("\r\n")) {
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	if bytes.HasPrefix(model, []byte(record.ByteOrderMark)) {
		text = append([]byte(record.ByteOrderMark), text...)
	}
	return text, nil
}
