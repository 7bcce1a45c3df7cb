package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestWriteNeverTouchesTheOldBytes(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("an open file cannot be replaced")
	}
	dir := t.TempDir()
	name := filepath.Join(dir, "f")
	if err := Write(name, []byte("old")); err != nil {
		t.Fatal(err)
	}
	reader, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	if err := Write(name, []byte("new")); err != nil {
		t.Fatal(err)
	}
	before, _ := io.ReadAll(reader)
	after, _ := os.ReadFile(name)
	left, _ := os.ReadDir(dir)
	if string(before) != "old" || string(after) != "new" || len(left) != 1 {
		t.Errorf("an open reader sees %q, a new one %q, and the directory holds %v", before, after, left)
	}
}
