//go:build linux

// Package promises holds the tree to every release in testdata: a program written against
// one keeps working, and what its users stored opens whole. docs/checks.md tells how.
package promises

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	recording = flag.String("record", "", "first record this tree as the release `NAME`")
	program   = flag.String("program", "", "the absolute `PATH` of the program to run (default: build it)")
)

func TestMain(m *testing.M) {
	// They mostly wait, so more can run at once than there are cores.
	_ = flag.Set("test.parallel", "4")
	flag.Parse()
	if *recording != "" {
		// Mkdir refuses a folder that exists, so no release is recorded over.
		if err := os.Mkdir(filepath.Join("testdata", *recording), 0o755); err != nil {
			panic(err)
		}
	}
	if *program == "" {
		dir, err := os.MkdirTemp("", "hellbox")
		if err != nil {
			panic(err)
		}
		defer func() { _ = os.RemoveAll(dir) }()
		*program = filepath.Join(dir, "hellbox")
		out, err := exec.Command("go", "build", "-trimpath", "-o", *program, "hellbox/cmd/hellbox").CombinedOutput()
		if err != nil {
			panic(fmt.Sprintf("%v: %s", err, out))
		}
	}
	m.Run()
}

// A release is one folder of testdata, as one test sees it.
type release struct {
	*testing.T
	folder string
}

// eachRelease checks every release, having first recorded the new one if there is one.
func eachRelease(t *testing.T, record, check func(release)) {
	if *recording != "" {
		record(release{t, filepath.Join("testdata", *recording)})
	}
	folders, err := os.ReadDir("testdata")
	if err != nil || len(folders) == 0 {
		t.Fatalf("there is no release in testdata (%v)", err)
	}
	for _, folder := range folders {
		t.Run(folder.Name(), func(t *testing.T) { check(release{t, filepath.Join("testdata", folder.Name())}) })
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	if len(data) == 0 {
		t.Fatalf("%s is empty", path)
	}
	return data
}

func (r release) path(name string) string { return filepath.Join(r.folder, name) }

func (r release) read(name string) []byte { return contents(r.T, r.path(name)) }

func (r release) write(name string, data []byte) {
	must(r.T, os.MkdirAll(filepath.Dir(r.path(name)), 0o755))
	must(r.T, os.WriteFile(r.path(name), data, 0o644))
}

func (r release) readJSON(name string, into any) { must(r.T, json.Unmarshal(r.read(name), into)) }

// files lists a folder of the release, which must not be empty.
func (r release) files(folder string) (names []string) {
	entries, err := os.ReadDir(r.path(folder))
	if err != nil || len(entries) == 0 {
		r.Fatalf("there is nothing in %s (%v)", r.path(folder), err)
	}
	for _, entry := range entries {
		names = append(names, filepath.Join(folder, entry.Name()))
	}
	return names
}

// Facts are lines that say what is true of a release. Later ones may add to them, and no more.
type facts []string

func (f *facts) add(format string, args ...any) { *f = append(*f, fmt.Sprintf(format, args...)) }

// tidy sorts the facts, and drops those that are repeated.
func (f facts) tidy() facts { return slices.Compact(slices.Sorted(slices.Values(f))) }

func (r release) readFacts(name string) facts {
	return strings.Split(strings.TrimSuffix(string(r.read(name)), "\n"), "\n")
}

func (r release) writeFacts(name string, f facts) {
	r.write(name, []byte(strings.Join(f, "\n")+"\n"))
}

// keeps fails for each of the file's facts that is not among today's.
func (r release) keeps(name string, today facts) {
	r.Helper()
	today = today.tidy()
	for i, fact := range r.readFacts(name) {
		if _, found := slices.BinarySearch(today, fact); !found {
			r.Errorf("%s:%d is no longer true: %s", r.path(name), i+1, fact)
		}
	}
}

// keepFacts is eachRelease for facts that are found without a release's help.
func keepFacts(t *testing.T, name string, today facts) {
	eachRelease(t,
		func(r release) { r.writeFacts(name, today.tidy()) },
		func(r release) { r.keeps(name, today) })
}
