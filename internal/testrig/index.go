package testrig

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Index returns the rows of the index.tsv in a folder of Shared's signals, each by the
// names in its first line. The key "path" is added, and leads to the row's file.
func Index(t testing.TB, folder string) (rows []map[string]string) {
	t.Helper()
	folder = filepath.Join(Shared(t), "signals", folder)
	content, err := os.ReadFile(filepath.Join(folder, "index.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(content)), "\n")
	names := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		fields := strings.Split(line, "\t")
		if len(fields) != len(names) {
			t.Fatalf("%s/index.tsv: %q needs the fields %v", folder, line, names)
		}
		row := map[string]string{"path": filepath.Join(folder, fields[0])}
		for i, name := range names {
			row[name] = fields[i]
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		t.Fatalf("%s/index.tsv lists nothing", folder)
	}
	return rows
}
