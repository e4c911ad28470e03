package main

import (
	_ "embed"
	"strings"
)

//go:embed skeletons.txt
var skeletonText string

// A point lies on a skeleton, in eighths of a capital's width and height.
type point struct {
	x, y   float64
	corner byte // 'r', 'R' or 0
}

// A form is one way to write a character.
type form struct {
	narrow, thin bool
	strokes      [][]point
}

var skeletons = parseSkeletons(skeletonText)

func parseSkeletons(text string) map[rune][]form {
	all := map[rune][]form{}
	for line := range strings.Lines(text) {
		if line[0] == ';' {
			continue
		}
		for written := range strings.SplitSeq(line[2:], "|") {
			all[rune(line[0])] = append(all[rune(line[0])], parseForm(written))
		}
	}
	return all
}

func parseForm(text string) form {
	var f form
	for stroke := range strings.SplitSeq(text, ",") {
		var points []point
		for _, word := range strings.Fields(stroke) {
			if len(word) == 1 {
				f.narrow, f.thin = word == "n", word == "t"
				continue
			}
			p := point{x: float64(word[0] - '0'), y: float64(strings.IndexByte("vu0123456789", word[1]) - 2)}
			if len(word) == 3 {
				p.corner = word[2]
			}
			points = append(points, p)
		}
		f.strokes = append(f.strokes, points)
	}
	return f
}
