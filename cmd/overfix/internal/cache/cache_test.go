package cache

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

func key(name string) Digest { return NewKey("test").Strings(name).Sum() }

// entryFiles returns the files in a cache's subfolders.
func entryFiles(t *testing.T, dir string) []string {
	names, err := filepath.Glob(filepath.Join(dir, "*", "*"))
	if err != nil || len(names) == 0 {
		t.Fatalf("no entries in %s: %v", dir, err)
	}
	return names
}

func TestKeysDoNotRunTogether(t *testing.T) {
	seen := map[Digest][]string{}
	for _, parts := range [][]string{{}, {""}, {"", ""}, {"ab"}, {"a", "b"}, {"ab", ""}, {"\x01a"}, {"", "a"}} {
		sum := NewKey("k").Strings(parts...).Sum()
		if other, ok := seen[sum]; ok {
			t.Errorf("%q and %q have one key", other, parts)
		}
		seen[sum] = parts
	}
}

func TestAnotherBinarySeesNothing(t *testing.T) {
	dir := t.TempDir()
	Put(Open(dir), key("a"), "value")
	if got, ok := Get[string](Open(dir), key("a")); !ok || got != "value" {
		t.Fatalf("the same binary got %q, %v", got, ok)
	}
	other := Open(dir)
	other.opened().program[0] ^= 1
	if got, ok := Get[string](other, key("a")); ok {
		t.Errorf("another binary got %q", got)
	}
}

// A killed run leaves a file missing, empty or short; a failing disk changes any byte.
func TestDamageIsAMissAndIsMended(t *testing.T) {
	damages := map[string]func([]byte) []byte{
		"missing": func([]byte) []byte { return nil },
		"empty":   func(data []byte) []byte { return data[:0] },
		"short":   func(data []byte) []byte { return data[:len(data)-1] },
		"long":    func(data []byte) []byte { return append(data, 'x') },
		"changed": func(data []byte) []byte { data[len(data)/2] ^= 1; return data },
	}
	dir := t.TempDir()
	c := Open(dir)
	Put(c, key("a"), "a value")
	for _, file := range entryFiles(t, dir) {
		for name, damage := range damages {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			if data = damage(data); data == nil {
				err = os.Remove(file)
			} else {
				err = os.WriteFile(file, data, 0o666)
			}
			if err != nil {
				t.Fatal(err)
			}
			if got, ok := Get[string](c, key("a")); ok {
				t.Errorf("%s %s: got %q", name, filepath.Base(file), got)
			}
			Put(c, key("a"), "a value")
			if got, _ := Get[string](c, key("a")); got != "a value" {
				t.Errorf("%s %s: got %q after a new Put", name, filepath.Base(file), got)
			}
		}
	}
	if err := c.Tidy(); err != nil {
		t.Error(err)
	}
}

func TestUnusableFolders(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, home := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "home"} {
		t.Setenv(home, "")
	}
	for _, setting := range []string{"", file, filepath.Join(file, "below")} {
		t.Setenv(Variable, setting)
		c := Default()
		Put(c, key("a"), 1)
		if _, ok := Get[int](c, key("a")); ok {
			t.Errorf("%q holds a value", setting)
		}
		if err := c.Tidy(); err == nil || strings.Contains(err.Error(), "\n") || !strings.Contains(err.Error(), Variable) {
			t.Errorf("%q: got %v, want one line that names the variable", setting, err)
		}
	}
}

func TestOff(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv(Variable, "off")
	c := Default()
	Put(c, key("a"), 1)
	_, ok := Get[int](c, key("a"))
	if made, _ := os.ReadDir("."); ok || len(made) > 0 || c.Tidy() != nil {
		t.Errorf("a cache that is off holds a value (%v), made %v or complains", ok, made)
	}
}

func TestAFailedWriteLeavesReadingAlone(t *testing.T) {
	dir := t.TempDir()
	c := Open(dir)
	Put(c, key("old"), 1)
	// A folder in its place refuses a file as a full disk would, and refuses root too.
	id := c.opened().id(key("new"))
	if err := os.Mkdir(filepath.Join(dir, fmt.Sprintf("%02x/%x-a", id[0], id)), 0o777); err != nil {
		t.Fatal(err)
	}
	Put(c, key("new"), 2)
	if got, _ := Get[int](c, key("old")); got != 1 || c.IsWritable() || c.Tidy() == nil {
		t.Errorf("got %d, writable %v and error %v; want 1, false and an error", got, c.IsWritable(), c.Tidy())
	}
}

func TestConcurrentWritersLeaveWholeValues(t *testing.T) {
	dir := t.TempDir()
	value := func(i int) string { return strings.Repeat(fmt.Sprint(i), 50_000) }
	var runs sync.WaitGroup
	for range 4 {
		runs.Go(func() {
			c := Open(dir)
			for i := range 20 {
				if got, ok := Get[string](c, key(fmt.Sprint(i))); ok && got != value(i) {
					t.Errorf("value %d is wrong", i)
				}
				Put(c, key(fmt.Sprint(i)), value(i))
			}
			if err := c.Tidy(); err != nil {
				t.Error(err)
			}
		})
	}
	runs.Wait()
	c := Open(dir)
	for i := range 20 {
		if got, _ := Get[string](c, key(fmt.Sprint(i))); got != value(i) {
			t.Errorf("value %d is lost", i)
		}
	}
}

func TestUnusedEntriesAreTrimmed(t *testing.T) {
	dir := t.TempDir()
	c := Open(dir)
	Put(c, key("used"), 1)
	Put(c, key("unused"), 2)
	mine := filepath.Join(dir, "00", "notes.txt")
	if err := os.WriteFile(mine, nil, fs.ModePerm); err != nil {
		t.Fatal(err)
	}
	lastWeek := time.Now().AddDate(0, 0, -7)
	for _, file := range entryFiles(t, dir) {
		if err := os.Chtimes(file, lastWeek, lastWeek); err != nil {
			t.Fatal(err)
		}
	}
	Get[int](c, key("used"))
	if err := c.Tidy(); err != nil {
		t.Fatal(err)
	}
	_, used := Get[int](c, key("used"))
	_, unused := Get[int](c, key("unused"))
	if _, err := os.Stat(mine); !used || unused || err != nil {
		t.Errorf("kept the used entry: %v; kept the unused one: %v; a file that is no entry: %v", used, unused, err)
	}
}
