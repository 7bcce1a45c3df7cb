// Package atomicfile writes files so that they are never seen half-written.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write creates the named file or replaces its contents. It keeps the mode and,
// where it may, the owner, writes through symbolic links, and refuses a read-only file.
func Write(name string, data []byte) error {
	err := write(name, data)
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err // its path may be that of the temporary file
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

func write(name string, data []byte) error {
	old, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return replace(name, data, nil)
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return os.WriteFile(name, data, 0) // a device or a pipe must not be replaced
	case old.Mode()&0o222 == 0:
		return errors.New("the file is read-only")
	}
	// Renaming asks only the directory's permission, so ask the file's first.
	probe, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	probe.Close()
	target, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	return replace(target, data, old)
}

// replace renames a new file to name. Old describes what is there, or is nil.
func replace(name string, data []byte, old fs.FileInfo) error {
	// Not os.CreateTemp: a new file's mode should be the umask's choice.
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	temp, err := os.OpenFile(filepath.Join(filepath.Dir(name), ".overfix-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	if err := errors.Join(fill(temp, data, old), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), name)
}

func fill(f *os.File, data []byte, old fs.FileInfo) error {
	if _, err := f.Write(data); err != nil {
		return err
	}
	if old != nil {
		keepOwner(f, old)
		if err := f.Chmod(old.Mode()); err != nil {
			return err
		}
	}
	return f.Sync()
}
