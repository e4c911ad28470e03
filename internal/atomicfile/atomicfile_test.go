package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// start creates path and writes "new" to it.
func start(t *testing.T, path string) *File {
	t.Helper()
	f, err := Create(path)
	must(t, err)
	t.Cleanup(f.Discard)
	_, err = f.Write([]byte("new"))
	must(t, err)
	return f
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func mode(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	return info.Mode()
}

func TestWholeOrNotAtAll(t *testing.T) {
	t.Run("as this system allows", wholeOrNotAtAll)
	tryUnnamed = func(string) (*os.File, error) { return nil, errors.ErrUnsupported }
	defer func() { tryUnnamed = openUnnamed }()
	t.Run("under a temporary name", wholeOrNotAtAll)
}

func wholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "tape.png")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	before := mode(t, path)

	f := start(t, path)
	f.Discard()
	if f.Commit() == nil {
		t.Error("a discarded file was committed")
	}
	f = start(t, path)
	holds(t, path, "old")
	must(t, f.Commit())
	f.Discard()
	holds(t, path, "new")

	if after := mode(t, path); after != before {
		t.Errorf("permissions went from %v to %v", before, after)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestOrdinaryPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("plain", nil, 0o666))
	must(t, start(t, "atomic").Commit())
	if got, want := mode(t, "atomic"), mode(t, "plain"); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestErrors(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("locked", nil, 0o444))
	for path, cure := range map[string]string{"absent/a.png": "create its folder", ".": "is a folder", "locked": "may be changed", "": "no name"} {
		_, err := Create(path)
		if err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), cure) || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("%q: got %v", path, err)
		}
	}
}
