package bandbench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/agnivade/levenshtein"

	"hellbox/internal/testrig"
)

// An over is one run of the program, and the truth to hold it against.
type over struct {
	// name tells it from the others of its row, and about says how it was made.
	name, about string
	audio       []float32
	// given is the tone that the program is told, or 0.
	given float64
	text  string
	sent  interface{ judge(print []float64) verdict }
	// dotted says that the sender puts dots about its text, which count for nothing.
	dotted bool
}

// A score counts what became of some overs.
type score struct {
	seconds float64
	// sought are the letters looked for in the print, and stray the inked columns away from them.
	sought, missing, stray int
	// wrong is the edit distance from the characters sent, without spaces and in any letter case.
	sent, wrong int
}

func (s *score) add(other score) {
	s.seconds += other.seconds
	s.sought += other.sought
	s.missing += other.missing
	s.stray += other.stray
	s.sent += other.sent
	s.wrong += other.wrong
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(max(whole, 1)) }

func (s score) percentMissing() float64 { return percent(s.missing, s.sought) }
func (s score) percentWrong() float64   { return percent(s.wrong, s.sent) }

func (s score) String() string {
	return fmt.Sprintf("%d of %d missing, %d of %d wrong, %d stray columns in %.0f s", s.missing, s.sought, s.wrong, s.sent, s.stray, s.seconds)
}

func (o over) score(r reception) (score, verdict) {
	sent, read := testrig.Letters(o.text), testrig.Letters(r.text)
	if o.dotted {
		sent, read = strings.Trim(sent, "."), strings.Trim(read, ".")
	}
	v := o.sent.judge(r.print)
	return score{
		seconds: float64(len(o.audio)) / rate,
		sought:  len(v.marks), missing: v.missing(), stray: v.stray,
		sent: len(sent), wrong: levenshtein.ComputeDistance(sent, read),
	}, v
}

// measure runs the program on each over. One that by itself misses the goal is logged and kept,
// with its print and result, in the folder that HELLBOX_BAND_KEEP names, if it names one.
func measure(tb testing.TB, overs []over, g goal) (total score) {
	tb.Helper()
	keep, scratch := os.Getenv("HELLBOX_BAND_KEEP"), tb.TempDir()
	for _, o := range overs {
		base := filepath.Join(scratch, "over")
		r := receive(tb, base, o.audio, o.given)
		s, v := o.score(r)
		total.add(s)
		if keep == "" || g.met(s) {
			continue
		}
		name := strings.NewReplacer("/", "-", "Benchmark", "").Replace(tb.Name()) + "-" + o.name
		result := fmt.Sprintf("%s: %v\n%s; tone given: %v\nsent    %s\nprinted %s\nread    %s\n",
			name, s, o.about, o.given, testrig.Letters(o.text), v.marks, testrig.Letters(r.text))
		tb.Log(result)
		keepFiles(tb, base, filepath.Join(keep, name), result)
	}
	return total
}

func keepFiles(tb testing.TB, from, to, result string) {
	tb.Helper()
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	check(os.MkdirAll(filepath.Dir(to), 0o750))
	check(os.WriteFile(to+".txt", []byte(result), 0o600))
	for _, extension := range []string{".wav", ".png"} {
		content, err := os.ReadFile(from + extension)
		check(err)
		check(os.WriteFile(to+extension, content, 0o600))
	}
}

// A goal is what a score should meet.
type goal struct {
	words string
	met   func(score) bool
}

func atMost(missing, wrong float64) goal {
	return goal{
		fmt.Sprintf("at most %v %% missing and %v %% wrong", missing, wrong),
		func(s score) bool { return s.percentMissing() <= missing && s.percentWrong() <= wrong },
	}
}

var (
	legible      = atMost(5, 5)
	besideOthers = atMost(3, 6)
	allPrinted   = goal{"every letter printed", func(s score) bool { return s.missing == 0 }}
	// Where nothing was sent, all ink is stray and every character is wrong.
	silent = goal{"at most 1 inked column and 1 character for each 30 s", func(s score) bool {
		return float64(max(s.stray, s.wrong)) <= max(s.seconds/30, 1)
	}}
)

func TestWhatCountsAsWrong(t *testing.T) {
	for read, want := range map[string]int{"A Bc DE ": 0, "": 5, "ABDE": 1, "ABXDE": 1, "XABCDEY": 2, "..ABCDE.": 3} {
		s, _ := over{text: "ABC DE", sent: letters{}}.score(reception{text: read})
		if s.sent != 5 || s.wrong != want {
			t.Errorf("%q scores %v, want %d of 5 wrong", read, s, want)
		}
	}
}
