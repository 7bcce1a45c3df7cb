package load

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/overfix/overfix/cmd/overfix/internal/cache"
)

// A source holds the files that a package is built from. They are read once,
// so the bytes that are analysed are those that its keys cover.
type source struct {
	unit    *unit
	root    string   // of the module, or else the package's folder
	folders []string // of its Go files; just one, except under a GOPACKAGESDRIVER
	texts   map[string][]byte
	errors  []error

	mayReadIgnored bool // not until the facts are final, for their key leaves those files out
}

func readSource(u *unit) *source {
	s := &source{unit: u, texts: map[string][]byte{}}
	for _, name := range u.GoFiles {
		if dir := filepath.Dir(name); !slices.Contains(s.folders, dir) {
			s.folders = append(s.folders, dir)
		}
	}
	switch {
	case u.Module != nil && u.Module.Dir != "":
		s.root = u.Module.Dir
	case len(s.folders) > 0:
		s.root = s.folders[0]
	}
	for _, name := range slices.Concat(u.CompiledGoFiles, u.GoFiles, u.OtherFiles) {
		if _, done := s.texts[name]; !done {
			text, err := os.ReadFile(name)
			if s.texts[name] = text; err != nil {
				s.errors = append(s.errors, err)
			}
		}
	}
	return s
}

// size returns the number of bytes to parse.
func (s *source) size() (size int64) {
	for _, name := range s.unit.CompiledGoFiles {
		size += int64(len(s.texts[name]))
	}
	return size
}

// readFile implements analysis.Pass.ReadFile.
func (s *source) readFile(name string) ([]byte, error) {
	if text, ok := s.texts[name]; ok {
		return text, nil
	}
	if s.mayReadIgnored && slices.Contains(s.unit.IgnoredFiles, name) {
		return os.ReadFile(name)
	}
	return nil, fmt.Errorf("%s is not a file of package %s", name, s.unit.ID)
}

// relative returns a name that is the same in every checkout.
func (s *source) relative(name string) string {
	return filepath.ToSlash(strings.TrimPrefix(name, s.root+string(filepath.Separator)))
}

// digest covers the names and the text of the files, but not where the checkout is.
func (s *source) digest() cache.Digest {
	key := cache.NewKey("source")
	written := map[string]bool{}
	for _, name := range slices.Concat(s.unit.GoFiles, s.unit.OtherFiles) {
		written[name] = true
		key.Strings(s.relative(name)).Bytes(s.texts[name])
	}
	for _, name := range s.unit.CompiledGoFiles {
		if written[name] {
			key.Strings("compiled", s.relative(name))
			continue
		}
		// What cgo generates lies in the build cache, and names the user's files in full.
		parts := bytes.Split(s.texts[name], []byte(s.root))
		key.Strings("generated", strconv.Itoa(len(parts)))
		for _, part := range parts {
			key.Bytes(part)
		}
	}
	return key.Sum()
}

// neighbours returns the digest of the files that this build leaves out:
// tests, those for other targets, and those that were not named. A fix must suit them too.
func (s *source) neighbours() cache.Digest {
	key := cache.NewKey("neighbours")
	names := slices.Clone(s.unit.IgnoredFiles)
	for _, name := range names {
		key.Strings("ignored", s.relative(name))
	}
	for _, dir := range s.folders {
		entries, _ := os.ReadDir(dir) // what cannot be listed cannot be seen by the analyzer either
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), ".go") {
				names = append(names, filepath.Join(dir, entry.Name()))
			}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if _, built := s.texts[name]; !built {
			text, err := os.ReadFile(name)
			key.Strings(s.relative(name), strconv.FormatBool(err == nil)).Bytes(text)
		}
	}
	return key.Sum()
}

// leadsElsewhere reports whether a //line directive ties the results to more than the keys cover.
// An absolute name does not move with the checkout. And where every file is generated,
// the analyzer seeks the neighbours in the folder that a package clause claims to come from.
func (s *source) leadsElsewhere(fset *token.FileSet, files []*ast.File) bool {
	if slices.ContainsFunc(s.unit.GoFiles, func(name string) bool { return hasAbsoluteLineDirective(s.texts[name]) }) {
		return true
	}
	if slices.ContainsFunc(files, func(f *ast.File) bool { return !ast.IsGenerated(f) }) {
		return false
	}
	return slices.ContainsFunc(files, func(f *ast.File) bool {
		claimed := fset.Position(f.Package).Filename
		return claimed != fset.File(f.Package).Name() && !slices.Contains(s.folders, filepath.Dir(claimed))
	})
}

func hasAbsoluteLineDirective(text []byte) bool {
	for _, opening := range []string{"//line ", "/*line "} {
		for _, rest := range bytes.Split(text, []byte(opening))[1:] {
			if name, _, _ := bytes.Cut(rest, []byte("\n")); filepath.IsAbs(string(name)) {
				return true
			}
		}
	}
	return false
}
