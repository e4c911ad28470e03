package stationfile

import (
	"maps"
	"os"
	"strings"
	"testing"

	"hellbox/service/stationfile/internal/document"
)

// FuzzUpdate holds that any value of any key is refused in one line, or else is
// read back from the file as it was taken, with every other value as it was.
func FuzzUpdate(f *testing.F) {
	example, err := os.ReadFile("examples/soundcard.toml")
	if err != nil {
		f.Fatal(err)
	}
	files := map[document.Form]string{
		document.TOML: string(example), document.YAML: "# mine\ncallsign: A\nradio:\n  tone: 900 # Hz\n", document.JSON: `{"radio": {"tone": 900}}`,
	}
	all := keys(&Station{})
	for i, k := range all {
		f.Add(uint8(i), k.initial)
		if k.name == "memory.f3" {
			f.Add(uint8(i), "ہ")
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, value string) {
		k := all[int(which)%len(all)]
		if err := k.take(value); err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("%q is not one line", err)
			}
			return
		}
		taken := k.text()
		if err := k.take(taken); err != nil || k.text() != taken {
			t.Fatalf("%s is spelt %q, and then %q: %v", k.name, taken, k.text(), err)
		}
		for form, file := range files {
			want, _ := parse(form, file)
			changed, err := edited(form, []byte(file), want, map[string]string{k.name: value})
			if _, _, conflict := want.with(map[string]string{k.name: value}); conflict != nil || len(value) > maxFileSize/4 {
				continue
			}
			got, readErr := parse(form, string(changed))
			want[k.name] = document.Entry{Text: taken}
			if err != nil || readErr != nil || !maps.EqualFunc(got, want, func(a, b document.Entry) bool { return a.Text == b.Text }) {
				t.Fatalf("%s became %q: %v, %v", form, changed, err, readErr)
			}
		}
	})
}
