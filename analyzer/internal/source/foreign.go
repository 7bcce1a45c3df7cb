package source

import (
	"bytes"
	"go/ast"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"
)

// foreignNames returns the names that something other than Go source may call
// or write: those in assembly files, and those that directives hand to the
// linker, to C or to a WebAssembly host.
func foreignNames(pass *analysis.Pass) (map[string]bool, error) {
	names := map[string]bool{}
	for _, file := range pass.Files {
		addDirectiveNames(names, file)
	}
	readFile := pass.ReadFile
	if readFile == nil {
		readFile = os.ReadFile
	}
	for _, path := range pass.OtherFiles {
		if !strings.EqualFold(filepath.Ext(path), ".s") {
			continue
		}
		text, err := readFile(path)
		if err != nil {
			return nil, err
		}
		addAssemblyNames(names, text)
	}
	return names, nil
}

func addDirectiveNames(names map[string]bool, file *ast.File) {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text, "//go:linkname") || strings.HasPrefix(c.Text, "//export ") {
				if fields := strings.Fields(c.Text); len(fields) > 1 {
					names[fields[1]] = true
				}
			}
		}
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if hasDirective(decl.Doc, "//go:wasmexport") {
				names[decl.Name.Name] = true
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if v, ok := spec.(*ast.ValueSpec); ok && (hasDirective(decl.Doc, "//go:embed") || hasDirective(v.Doc, "//go:embed")) {
					names[v.Names[0].Name] = true
				}
			}
		}
	}
}

func hasDirective(doc *ast.CommentGroup, directive string) bool {
	if doc != nil {
		for _, c := range doc.List {
			if strings.HasPrefix(c.Text, directive) {
				return true
			}
		}
	}
	return false
}

// addAssemblyNames adds each name that follows a middle dot, as in ·name(SB).
func addAssemblyNames(names map[string]bool, text []byte) {
	for {
		var found bool
		if _, text, found = bytes.Cut(text, []byte("·")); !found {
			return
		}
		end := bytes.IndexFunc(text, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		if end > 0 {
			names[string(text[:end])] = true
		}
	}
}
