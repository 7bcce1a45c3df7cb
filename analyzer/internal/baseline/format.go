package baseline

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// version is that of the files that Format writes, and the newest that Parse reads.
const version = 1

// An entry is one line of a file.
type entry struct {
	Key
	Count int32 `json:"count"`
}

// Format returns b as JSON with one sorted line for each key.
func (b Baseline) Format() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // keep << and & readable

	fmt.Fprintf(&out, "{\n  \"version\": %d,\n  \"findings\": [", version)
	for i, key := range slices.SortedFunc(maps.Keys(b), compareKeys) {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString("\n    ")
		encoder.Encode(entry{key, int32(min(max(b[key], 0), math.MaxInt32))})
		out.Truncate(out.Len() - len("\n"))
	}
	out.WriteString("\n  ]\n}\n")
	return out.Bytes()
}

func compareKeys(a, b Key) int {
	return cmp.Or(
		strings.Compare(a.Package, b.Package),
		strings.Compare(a.Function, b.Function),
		strings.Compare(a.Expression, b.Expression),
	)
}

// Parse reads what Format wrote, in any order and layout.
func Parse(data []byte) (Baseline, error) {
	data = toUTF8(data)
	if !utf8.Valid(data) {
		return nil, errors.New("damaged baseline: it is not UTF-8")
	}
	if err := checkVersion(data); err != nil {
		return nil, err
	}
	var file struct {
		Findings []entry `json:"findings"`
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, damaged(data, err)
	}
	if file.Findings == nil {
		return nil, errors.New(`damaged baseline: it has no "findings"`)
	}
	b := Baseline{}
	for i, e := range file.Findings {
		if e.Package == "" || e.Expression == "" || e.Count < 1 {
			return nil, fmt.Errorf("damaged baseline: entry %d needs a package, an expression and a positive count", i+1)
		}
		// A merge may leave a line twice; that accepts nothing more.
		b[e.Key] = max(b[e.Key], int(e.Count))
	}
	return b, nil
}

// checkVersion looks at nothing else, for a later version may change all the rest.
func checkVersion(data []byte) error {
	var header struct {
		Version int `json:"version"`
	}
	switch err := json.Unmarshal(data, &header); {
	case err != nil:
		return damaged(data, err)
	case header.Version < 1:
		return errors.New(`not a baseline: it has no positive "version"`)
	case header.Version > version:
		return fmt.Errorf("baseline has version %d, and this overfix reads up to version %d: upgrade overfix", header.Version, version)
	}
	return nil
}

// damaged words an error of encoding/json for someone who has the file open.
func damaged(data []byte, err error) error {
	line := func(offset int64) int {
		return 1 + bytes.Count(data[:max(min(offset, int64(len(data))), 1)-1], []byte("\n"))
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return errors.New("damaged baseline: the file is empty")
	}
	if bytes.Contains(data, []byte("\n<<<<<<<")) {
		return errors.New("damaged baseline: it has an unresolved merge conflict")
	}
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("damaged baseline: line %d: %v", line(e.Offset), e)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("damaged baseline: line %d: unexpected %s", line(e.Offset), e.Value)
	}
	return fmt.Errorf("damaged baseline: %v", err)
}

// toUTF8 obeys and removes a byte-order mark. Windows PowerShell's > writes UTF-16.
func toUTF8(data []byte) []byte {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(data) >= 2 && order.Uint16(data) == '\uFEFF' {
			units := make([]uint16, len(data)/2)
			binary.Decode(data, order, units)
			data = []byte(string(utf16.Decode(units)))
			break
		}
	}
	return bytes.TrimPrefix(data, []byte("\uFEFF"))
}
