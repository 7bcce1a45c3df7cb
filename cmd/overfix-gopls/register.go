package main

import (
	"errors"
	"fmt"
	"reflect"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/gopls/internal/settings"
)

// register adds a to the analyzers that gopls runs. gopls has no way to do so
// (golang/go#59869), so this sets a private field and checks that it worked.
func register(a *analysis.Analyzer) error {
	entry := new(settings.Analyzer)
	if err := setAnalyzerField(entry, a); err != nil {
		return err
	}
	if entry.Analyzer() != a || !entry.Enabled(settings.DefaultOptions()) {
		return errors.New("a new settings.Analyzer does not run its analyzer")
	}
	// With no kind of its own a fix is a quick fix, which source.fixAll leaves out.
	if len(entry.ActionKinds()) > 0 {
		return errors.New("a new settings.Analyzer offers its fixes as more than quick fixes")
	}
	settings.AllAnalyzers = append(settings.AllAnalyzers, entry)
	return nil
}

// setAnalyzerField does entry.analyzer = a, if the struct has such a field.
func setAnalyzerField[Struct any](entry *Struct, a *analysis.Analyzer) error {
	field := reflect.ValueOf(entry).Elem().FieldByName("analyzer")
	if !field.IsValid() || field.Type() != reflect.TypeOf(a) {
		return fmt.Errorf("%T has no field analyzer of type %T", *entry, a)
	}
	*(**analysis.Analyzer)(field.Addr().UnsafePointer()) = a
	return nil
}
