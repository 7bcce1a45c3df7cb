// Package gotest reads the command line of go test, and runs it.
package gotest

import (
	"slices"
	"strconv"
	"strings"
)

// A Line is the arguments of go test, and what they say about the code under test.
type Line struct {
	Dir      string   // of -C
	Patterns []string // empty for the package in the working directory
	Flags    []Flag   // those that the go command knows, in order

	args []string // less -C
	end  int      // of the patterns in args
}

// A Flag is a setting of one of the go command's flags.
type Flag struct{ Name, Value string }

func (f Flag) String() string { return "-" + f.Name + "=" + f.Value }

// IsSet reports whether f, a boolean flag, is switched on.
func (f Flag) IsSet() bool {
	on, _ := strconv.ParseBool(f.Value)
	return on
}

// The go command tells packages from the values of flags by knowing its flags.
// Those of the test binary may also be written with the prefix "test.".
var (
	switches = strings.Fields(`a asan buildvcs c cover json linkshared modcacherw msan n race trimpath work x`)
	settings = strings.Fields(`C asmflags buildmode compiler covermode coverpkg debug-actiongraph debug-runtime-trace debug-trace
		exec gccgoflags gcflags installsuffix ldflags mod modfile o overlay p pgo pkgdir tags toolexec vet`)
	binarySwitches = strings.Fields(`artifacts benchmem failfast fullpath short v`)
	binarySettings = strings.Fields(`bench benchtime blockprofile blockprofilerate count coverprofile cpu cpuprofile
		fuzz fuzzminimizetime fuzztime list memprofile memprofilerate mutexprofile mutexprofilefraction
		outputdir parallel run shuffle skip timeout trace`)
)

// lookUp returns the plain name of a flag of the go command, and whether it needs a value.
func lookUp(name string) (plain string, needsValue, known bool) {
	switch plain := strings.TrimPrefix(name, "test."); {
	case slices.Contains(switches, name), slices.Contains(binarySwitches, plain):
		return plain, false, true
	case slices.Contains(settings, name), slices.Contains(binarySettings, plain):
		return plain, true, true
	}
	return name, false, false
}

// Parse reads args as go test does. The packages are the first run of arguments
// that are not flags, unless a flag that only the test binary knows comes first.
// Mistakes are left for go test to report.
func Parse(args []string) Line {
	line := Line{args: args}
	if len(args) > 0 {
		switch name, value, hasValue, _ := split(args[0]); {
		case name == "C" && hasValue:
			line.Dir, line.args = value, args[1:]
		case name == "C" && len(args) > 1:
			line.Dir, line.args = args[1], args[2:]
		}
	}
	listEnded, mayBeValue := false, false
	for i := 0; i < len(line.args); i++ {
		arg := line.args[i]
		name, value, hasValue, isFlag := split(arg)
		name, needsValue, known := lookUp(name)
		switch {
		case arg == "--", isFlag && name == "args", !isFlag && listEnded && !mayBeValue:
			return line
		case !isFlag && !listEnded:
			line.Patterns, line.end = append(line.Patterns, arg), i+1
		case known && needsValue && !hasValue && i+1 < len(line.args):
			i++
			line.Flags = append(line.Flags, Flag{name, line.args[i]})
		case known && !needsValue && !hasValue:
			line.Flags = append(line.Flags, Flag{name, "true"})
		case known:
			line.Flags = append(line.Flags, Flag{name, value})
		}
		listEnded = listEnded || isFlag && (!known || line.Patterns != nil)
		mayBeValue = isFlag && !known && !hasValue
	}
	return line
}

func split(arg string) (name, value string, hasValue, isFlag bool) {
	rest, isFlag := strings.CutPrefix(arg, "-")
	rest = strings.TrimPrefix(rest, "-")
	if !isFlag || rest == "" || rest[0] == '-' || rest[0] == '=' {
		return "", "", false, false
	}
	name, value, hasValue = strings.Cut(rest, "=")
	return name, value, hasValue, true
}

// ParseGOFLAGS returns the flags in the value of that variable.
func ParseGOFLAGS(value string) (flags []Flag) {
	for field := range strings.FieldsSeq(value) {
		flags = append(flags, Parse([]string{strings.Trim(field, `"'`)}).Flags...)
	}
	return flags
}

// FileFlags returns those of the flags that choose which files are built.
func (l Line) FileFlags() (flags []string) {
	for _, f := range l.Flags {
		switch f.Name {
		case "tags", "cover", "race", "msan", "asan", "mod", "modfile", "compiler":
			flags = append(flags, f.String())
		}
	}
	return flags
}

// Args returns the arguments for go test in l.Dir, with files added to the patterns.
func (l Line) Args(files ...string) []string {
	return slices.Concat(l.args[:l.end], files, l.args[l.end:])
}
