// Package cache keeps values on disk between runs of one overfix binary.
//
// Trouble with the disk never stops a run: a value that cannot be read is
// absent, and one that cannot be written is dropped. Runs may share a folder.
package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	store "github.com/rogpeppe/go-internal/cache"
)

// Variable is the environment variable that names the folder, or says "off".
const Variable = "OVERFIX_CACHE"

// A Cache is safe for concurrent use. A nil Cache holds nothing.
type Cache struct {
	opened  func() *folder        // nil if it cannot be used
	trouble atomic.Pointer[error] // the first; nothing is written after it
}

type folder struct {
	*store.Cache
	program Digest
}

// Default returns the cache that the environment asks for.
func Default() *Cache {
	switch dir := os.Getenv(Variable); dir {
	case "off":
		return nil
	case "":
		return start(func() (*folder, error) {
			base, err := os.UserCacheDir()
			if err != nil {
				return nil, err
			}
			return openFolder(filepath.Join(base, "overfix"))
		})
	default:
		return Open(dir)
	}
}

// Open returns the cache in dir, which it creates if need be.
func Open(dir string) *Cache {
	return start(func() (*folder, error) { return openFolder(dir) })
}

// start opens the folder in the background, while the caller waits for the go command.
func start(open func() (*folder, error)) *Cache {
	c := new(Cache)
	c.opened = sync.OnceValue(func() *folder {
		f, err := open()
		c.note(err)
		return f
	})
	go c.opened()
	return c
}

func openFolder(dir string) (*folder, error) {
	program, err := Program()
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	entries, err := store.Open(dir)
	if err != nil {
		return nil, err
	}
	return &folder{entries, program}, nil
}

// Program returns the digest of the running binary.
func Program() (Digest, error) {
	name, err := os.Executable()
	if err != nil {
		return Digest{}, err
	}
	file, err := os.Open(name)
	if err != nil {
		return Digest{}, err
	}
	defer file.Close()
	h := sha256.New()
	_, err = io.Copy(h, file)
	return Digest(h.Sum(nil)), err
}

func (f *folder) id(key Digest) store.ActionID {
	return store.ActionID(NewKey("entry").Digests(f.program, key).Sum())
}

// Get returns the value that was put under key, if it is still whole.
func Get[T any](c *Cache, key Digest) (value T, ok bool) {
	if c == nil || c.opened() == nil {
		return value, false
	}
	f := c.opened()
	data, _, err := f.GetBytes(f.id(key)) // verifies a checksum
	ok = err == nil && gob.NewDecoder(bytes.NewReader(data)).Decode(&value) == nil
	return value, ok
}

// Put stores a value that encoding/gob can encode.
func Put[T any](c *Cache, key Digest, value T) {
	if !c.IsWritable() {
		return
	}
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(value)
	if f := c.opened(); err == nil {
		_, _, err = f.PutNoVerify(f.id(key), bytes.NewReader(data.Bytes()))
	}
	c.note(err)
}

// IsWritable reports whether Put still tries to store values.
func (c *Cache) IsWritable() bool {
	return c != nil && c.opened() != nil && c.trouble.Load() == nil
}

func (c *Cache) note(err error) {
	if err != nil {
		c.trouble.CompareAndSwap(nil, &err)
	}
}

// Tidy removes, at most once a day, the entries that have not been used for five days.
// Its error says why values were dropped, if any were.
func (c *Cache) Tidy() error {
	if c == nil {
		return nil
	}
	if f := c.opened(); f != nil {
		_ = f.Trim() // fails only to note the date, and then trims again next time
	}
	if err := c.trouble.Load(); err != nil {
		return fmt.Errorf("results were not cached: %w (set %s to another folder, or to off)", *err, Variable)
	}
	return nil
}
