package docs

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
)

var (
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)$`)
	codeBlock   = regexp.MustCompile("(?s)```.*?```")
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

var checkout = os.DirFS("..")

func prose(t *testing.T, page string) string {
	t.Helper()
	text, err := fs.ReadFile(checkout, page)
	if err != nil {
		t.Fatal(err)
	}
	return codeBlock.ReplaceAllString(string(text), "")
}

func hasSection(text, anchor string) bool {
	for _, title := range heading.FindAllStringSubmatch(text, -1) {
		if strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestEveryLinkLeadsSomewhereAndEveryPageIsReached(t *testing.T) {
	reached := map[string]bool{"README.md": true}
	for pages := []string{"README.md"}; len(pages) > 0; pages = pages[1:] {
		for _, match := range link.FindAllStringSubmatch(prose(t, pages[0]), -1) {
			if strings.Contains(match[1], "://") {
				continue
			}
			target := pages[0]
			file, anchor, _ := strings.Cut(match[1], "#")
			if file != "" {
				target = path.Join(path.Dir(target), file)
			}
			if _, err := fs.Stat(checkout, target); err != nil || anchor != "" && !hasSection(prose(t, target), anchor) {
				t.Errorf("%s links to %s, which is not there", pages[0], match[1])
				continue
			}
			if !reached[target] && path.Ext(target) == ".md" {
				pages = append(pages, target)
			}
			reached[target] = true
		}
	}
	pages, _ := fs.Glob(checkout, "docs/*.md")
	for _, page := range pages {
		if !reached[page] {
			t.Errorf("no link leads to %s", page)
		}
	}
}
