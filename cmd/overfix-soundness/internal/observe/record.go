package observe

import (
	"encoding/binary"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"

	"github.com/overfix/overfix/absint/interval"
	"github.com/overfix/overfix/cmd/overfix-soundness/internal/probe"
)

// An Overlay is a program written out for the go command.
type Overlay struct {
	Flag string // for go build or go test

	record string // the file where runs leave their observations
	sites  int
}

// recorder maps the record into memory, so that it survives any kind of exit
// and is shared with child processes. The probes cannot do this themselves:
// they may be linked below package syscall.
const recorder = `//go:build go1.21

package %s

import (
	"syscall"
	"unsafe"

	probe %q
)

func init() {
	fd, err := syscall.Open(%q, syscall.O_RDWR, 0)
	if err != nil {
		return // a child process that has given up its rights
	}
	defer syscall.Close(fd)
	memory, err := syscall.Mmap(fd, 0, %d, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_SHARED)
	if err != nil {
		panic(err)
	}
	probe.Attach(unsafe.Slice((*probe.Observation)(unsafe.Pointer(&memory[0])), len(probe.Observations)))
}
`

// tables is a literal because the linker fills those in, and a package that the
// runtime imports runs before any initialiser.
const tables = `package probe

var Observations = []Observation{%d: {}}
`

// Write puts the overlay in the scratch directory. It adds the file hostFile,
// of package hostName, which must be a main package or an external test.
func (p *Program) Write(scratch, hostFile, hostName string) (*Overlay, error) {
	o := &Overlay{record: filepath.Join(scratch, "record"), sites: len(p.Sites)}
	record, err := p.record()
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(o.record, record, 0o600); err != nil {
		return nil, err
	}
	p.files[hostFile] = fmt.Sprintf(recorder, hostName, p.probePath, o.record, len(record))
	if err := p.addProbes(); err != nil {
		return nil, err
	}
	o.Flag, err = p.files.Write(scratch)
	return o, err
}

// addProbes adds the probe package.
func (p *Program) addProbes() error {
	entries, err := fs.ReadDir(probe.Source, ".")
	if err != nil {
		return err
	}
	for _, entry := range entries {
		text, err := probe.Source.ReadFile(entry.Name())
		if err != nil {
			return err
		}
		p.files[filepath.Join(p.probeDir, entry.Name())] = "//go:build go1.21\n\n" + string(text)
	}
	p.files[filepath.Join(p.probeDir, "tables.go")] = fmt.Sprintf(tables, max(0, len(p.Sites)-1))
	return nil
}

// record returns the claims, with nothing observed yet.
func (p *Program) record() ([]byte, error) {
	claims := make([]probe.Observation, max(1, len(p.Sites))) // an empty file cannot be mapped
	for i, site := range p.Sites {
		claims[i].Lo, claims[i].Hi = exact(site.Range.Lo), exact(site.Range.Hi)
	}
	return binary.Append(nil, binary.NativeEndian, claims)
}

func exact(bound interval.Int) probe.Exact {
	if bound.IsInf() {
		return probe.FromBig(new(big.Int).Lsh(big.NewInt(int64(bound.Sign())), 128))
	}
	return probe.FromBig(bound.Big())
}

// Observations returns what the runs so far have shown of each site.
func (o *Overlay) Observations() ([]probe.Observation, error) {
	record, err := os.ReadFile(o.record)
	if err != nil {
		return nil, err
	}
	observations := make([]probe.Observation, o.sites)
	_, err = binary.Decode(record, binary.NativeEndian, observations)
	return observations, err
}
