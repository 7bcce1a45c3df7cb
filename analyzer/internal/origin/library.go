package origin

import (
	"go/types"
	"slices"
	"strings"

	"github.com/overfix/overfix/analyzer/internal/flow"
	"golang.org/x/tools/go/ssa"
)

// The standard library has a table in place of facts. Its types are everywhere,
// so that one cell for each of their fields would make every time.Time input.

// A model says where the first result of a library function comes from, or what it fills.
type model struct {
	gives Kind // the origin of the output, if it does not come from an argument
	from  operands
	gain  int8   // the bits that it has more than that argument
	limit Extent // anything, if zero
	fills fills  // the output, if it is not the first result
}

// operands picks the arguments that an output is computed from.
type operands uint8

const (
	nowhere  operands = iota
	parsed            // the last one that is text, which is input unless it is known to be a setting
	first             // the first, or the receiver
	each              // all of them
	exponent          // all of them, and it grows with the last
)

// fills picks the arguments that a function writes through.
type fills uint8

const (
	result   fills = iota
	buffer         // the last one that is text
	boxes          // those that are passed as any
	variable       // the first pointer, or the result if that is one
)

// library lists the functions and methods of each package by name.
var library = []struct {
	pkg, names string
	model      model
}{
	{"strconv", "Atoi ParseInt ParseFloat", model{from: parsed}},
	{"strconv", "ParseUint", model{from: parsed, limit: nonNegative}},
	{"time", "ParseDuration", model{from: parsed}},
	{"time", "Parse ParseInLocation", model{from: parsed, limit: upTo(38)}},
	{"net/http", "ParseTime", model{from: parsed, limit: upTo(38)}},
	{"encoding/binary", "Uint16 Uint32 Uint64 Uvarint Varint", model{from: parsed}},
	{"encoding/json", "Int64 Float64", model{from: parsed}},
	{"encoding/binary", "ReadUvarint ReadVarint", model{gives: Input}},
	{"bufio bytes io strings", "ReadByte", model{gives: Input}},
	{"bytes strings", "Len", model{gives: Input, limit: Extent{Bits: lengthBits, Distance: 1}}},
	{"io io/fs io/ioutil os", "ReadFile ReadAll", model{gives: Input}},
	{"io", "ReadFull ReadAtLeast", model{gives: Input, fills: buffer}},
	{"encoding/json encoding/xml encoding/asn1", "Unmarshal UnmarshalWithParams", model{from: parsed, fills: boxes}},
	{"encoding/json encoding/xml encoding/gob encoding/binary", "Decode DecodeElement Read", model{gives: Input, fills: boxes}},
	{"fmt", "Sscan Sscanf Sscanln", model{from: first, fills: boxes}},
	{"fmt database/sql", "Scan Scanf Scanln Fscan Fscanf Fscanln", model{gives: Input, fills: boxes}},

	{"os syscall", "Getenv LookupEnv Environ ExpandEnv", model{gives: Setting}},
	{"flag", "Arg Args String Int Int64 Uint Uint64 Float64 Duration", model{gives: Setting}},
	{"flag", "StringVar IntVar Int64Var UintVar Uint64Var Float64Var DurationVar", model{gives: Setting, fills: variable}},

	{"math", "Pow Pow10 Exp Exp2 Ldexp", model{from: exponent}},
	{"math", "Abs Ceil Floor Round RoundToEven Trunc Max Float32frombits Float64frombits", model{from: each}},
	{"time", "Unix UTC Local In Add AddDate Round Truncate Abs Nanoseconds", model{from: first}},
	{"time", "Sub Since Until UnixNano", model{from: first, gain: 30}},
	{"time", "Microseconds", model{from: first, gain: -10}},
	{"time", "Milliseconds", model{from: first, gain: -20}},
	{"time", "Seconds Minutes Hours", model{from: first, gain: -30}},
	{"time", "UnixMilli", model{from: first, gain: 10}},
	{"time", "UnixMicro", model{from: first, gain: 20}},
}

// readers are the methods, of any library type or any interface, that fill a buffer with input.
var readers = []string{"Read", "ReadAt", "ReadFrom", "ReadFromUDP", "ReadFromUDPAddrPort", "ReadMsgUDP"}

// decodedFields are the numeric fields of the library that hold input.
var decodedFields = map[string][]string{
	"archive/tar": {"Size"},
	"archive/zip": {"CompressedSize64", "UncompressedSize64"},
	"image":       {"Width", "Height"},
	"net/http":    {"ContentLength"},
}

var models = func() map[[2]string]model {
	all := map[[2]string]model{}
	for _, entry := range library {
		for pkg := range strings.FieldsSeq(entry.pkg) {
			for name := range strings.FieldsSeq(entry.names) {
				all[[2]string{pkg, name}] = entry.model
			}
		}
	}
	return all
}()

// roots are the first elements of the standard library's import paths.
var roots = strings.Fields(`archive bufio bytes cmp compress container context crypto database debug embed encoding errors
	expvar flag fmt go hash html image index internal io iter log maps math mime net os path plugin reflect regexp runtime
	slices sort strconv strings structs sync syscall testing text time unicode unique unsafe vendor weak`)

// IsLibrary reports whether path is that of a package of the standard library.
func IsLibrary(path string) bool {
	root, _, _ := strings.Cut(path, "/")
	_, found := slices.BinarySearch(roots, root)
	return found
}

// inLibrary reports whether pkg is part of the standard library, or is the universe.
func inLibrary(pkg *types.Package) bool { return pkg == nil || IsLibrary(pkg.Path()) }

func (s *solver) callLibrary(call ssa.CallInstruction, callee *types.Func, args []ssa.Value) {
	if callee.Pkg() == nil {
		return
	}
	s.callBack(args, taint{})
	m, ok := models[[2]string{callee.Pkg().Path(), callee.Name()}]
	switch {
	case ok && (m.fills != boxes || slices.ContainsFunc(args, isBox)):
		s.applyModel(m, call, callee, args)
	case callee.Signature().Recv() != nil && slices.Contains(readers, callee.Name()) && len(args) > 1 && isText(args[1].Type()):
		s.write(args[1], taintOf(only(Input, anything, call.Pos())))
	case callee.Pkg().Path() == "math" && callee.Name() == "Min" && call.Value() != nil:
		s.define(call.Value(), s.least(args))
	default:
		s.callUnlisted(call, callee, args)
	}
}

func isBox(v ssa.Value) bool {
	t := v.Type()
	if slice, ok := t.Underlying().(*types.Slice); ok {
		t = slice.Elem()
	}
	return types.IsInterface(t) && carries(t)
}

func (s *solver) applyModel(m model, call ssa.CallInstruction, callee *types.Func, args []ssa.Value) {
	e := effect{gain: m.gain, limit: anything}
	if m.limit.Bits > 0 {
		e.limit = m.limit
	}
	if callee.Signature().Recv() == nil && strings.HasPrefix(callee.Name(), "Unix") {
		e.gain = -e.gain // the function undoes the method
	}
	switch m.from {
	case nowhere:
		e.own = only(m.gives, e.limit, call.Pos())
	case parsed:
		text := lastText(args)
		if i := slices.Index(args, text); i >= 0 && call.Value() != nil {
			e.params, e.gain = 1<<i, 64
			s.parsers = append(s.parsers, call.Value())
		}
		if size := args[len(args)-1]; callee.Pkg().Path() == "strconv" && size != text && !flow.IsConst(size) {
			e.limit.Distance = remote // each use gets only as many bits as it has asked for
		}
	case first:
		e.params = 1
	case exponent:
		if !s.isBounded(args[len(args)-1], call) {
			e.own = only(Growth, nonNegative, call.Pos())
		}
		e.params = 1
	case each:
		e.params = 1<<len(args) - 1
	}
	if m.fills == result {
		s.apply(e, 0, args)
	}
	for i, arg := range args {
		basic, sequence := contents(arg.Type())
		if m.fills == buffer && isText(arg.Type()) || m.fills == boxes && isBox(arg) || m.fills == variable && basic != nil && !sequence && isWritable(arg.Type()) {
			s.apply(e, filled(callee.Signature(), i), args)
		}
	}
}

// callUnlisted handles the rest of the library. Text comes from the text among
// the arguments, or else is input. A generic function passes its elements on.
func (s *solver) callUnlisted(call ssa.CallInstruction, callee *types.Func, args []ssa.Value) {
	signature := callee.Signature()
	for index := range signature.Results().Len() {
		declared, v := signature.Results().At(index).Type(), flow.Result(call, index)
		_, scalar := declared.Underlying().(*types.Basic)
		_, iterator := declared.Underlying().(*types.Signature)
		generic := signature.TypeParams().Len() > 0 && !scalar
		if v == nil || !generic && !iterator && !isText(declared) {
			continue
		}
		e := effect{limit: anything}
		for i, arg := range args[:min(len(args), maxParams)] {
			if generic || isText(arg.Type()) {
				e.params |= 1 << i
			}
		}
		// A method gives the text that its receiver holds, as a reader or a request does.
		if signature.Recv() != nil && isText(declared) && callee.Pkg().Path() != "regexp" && callee.Name() != "String" {
			e.own = only(Input, anything, call.Pos())
		}
		s.apply(e, index, args)
	}
}
