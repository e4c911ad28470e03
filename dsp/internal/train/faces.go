package main

import (
	"image"
	"math"

	"github.com/hajimehoshi/bitmapfont/v3"
	imagefont "golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/inconsolata"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"hellbox/dsp/internal/shapes"
	"hellbox/font"
)

// A face is an existing font, as pictures in which y counts upwards.
type face struct {
	pictures    map[rune]*image.Alpha
	base, top   int  // a capital's lowest row, and the one above its highest
	outline     bool // drawn large, to be scaled down
	thinStrokes bool // level strokes may be one half-pixel
}

// ownFaces returns the built-in fonts.
func ownFaces() ([]face, error) {
	var faces []face
	for _, name := range []string{"feld", "gl", "text", "bold", "hell80", "six", "multitone"} {
		f, err := font.Named(name)
		if err != nil {
			return nil, err
		}
		pictures := map[rune]*image.Alpha{}
		for _, r := range shapes.Alphabet {
			chars, _ := f.Set(string(r), 1)
			if len(chars) != 1 || chars[0].Rune != r {
				continue
			}
			columns := chars[0].Columns
			pictures[r] = image.NewAlpha(image.Rect(0, 0, len(columns), len(columns[0])))
			for x := range columns {
				for y, ink := range columns[x] {
					pictures[r].Pix[pictures[r].PixOffset(x, y)] = uint8(255 * ink)
				}
			}
		}
		faces = append(faces, measure(face{pictures: pictures}))
	}
	return faces, nil
}

// freeFaces returns the freely licensed fonts that the package comment credits.
func freeFaces() ([]face, error) {
	var faces []face
	for _, f := range []imagefont.Face{basicfont.Face7x13, bitmapfont.Face, inconsolata.Regular8x16, inconsolata.Bold8x16} {
		faces = append(faces, measure(face{pictures: photograph(f), thinStrokes: true}))
	}
	for _, file := range [][]byte{goregular.TTF, gomedium.TTF, gobold.TTF, gomono.TTF, gomonobold.TTF} {
		parsed, err := opentype.Parse(file)
		if err != nil {
			return nil, err
		}
		f, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: 40, DPI: 72})
		if err != nil {
			return nil, err
		}
		faces = append(faces, measure(face{pictures: photograph(f), outline: true, thinStrokes: true}))
	}
	return faces, nil
}

func photograph(f imagefont.Face) map[rune]*image.Alpha {
	pictures := map[rune]*image.Alpha{}
	for _, r := range shapes.Alphabet {
		area, mask, corner, _, _ := f.Glyph(fixed.Point26_6{}, r)
		p := image.NewAlpha(image.Rect(0, -area.Max.Y, area.Dx(), -area.Min.Y))
		for x := range area.Dx() {
			for y := range area.Dy() {
				_, _, _, alpha := mask.At(corner.X+x, corner.Y+y).RGBA()
				p.Pix[p.PixOffset(x, -area.Min.Y-1-y)] = uint8(alpha >> 8)
			}
		}
		pictures[r] = p
	}
	return pictures
}

// measure finds the rows that capitals fill.
func measure(f face) face {
	h := f.pictures['H']
	f.base, f.top = math.MaxInt, math.MinInt
	for i, alpha := range h.Pix {
		if y := h.Rect.Min.Y + i/h.Stride; alpha > 127 {
			f.base, f.top = min(f.base, y), max(f.top, y+1)
		}
	}
	return f
}

// hand draws the face at a random size and weight. It draws nothing for a character it lacks.
func (f face) hand(d dice) hand {
	tall := f.top - f.base
	height := pick(d, 9, 10, 10, 10, 11, 12, 12, 13, 14)
	if !f.outline && tall >= 8 && d.chance(0.6) {
		height = tall
	}
	base := (shapes.Rows - height + d.IntN(2)) / 2
	stepX, stepY, threshold := 1.0, float64(tall)/float64(height), float32(0)
	if f.outline {
		stepX = float64(tall) / d.between(6.5, 12)
	}
	if d.chance(0.7) {
		threshold = float32(d.between(0.25, 0.45))
	}
	taller, wider := f.thinStrokes && d.chance(0.4), !f.outline && d.chance(0.15)
	return func(r rune) glyph {
		p := f.pictures[r]
		if p == nil {
			return nil
		}
		left := 0.0
		if f.outline {
			left = -d.Float64()
		}
		g := make(glyph, int(float64(p.Rect.Dx())/stepX)+2)
		for x := range g {
			for y := range g[x] {
				ink := cover(p, (float64(x)+left)*stepX, float64(f.base)+float64(y-base)*stepY, stepX, stepY)
				switch {
				case threshold == 0:
					g[x][y] = min(1, 1.3*ink)
				case ink > threshold:
					g[x][y] = 1
				}
			}
		}
		for x := len(g) - 1; x >= 0; x-- {
			for y := range g[x] {
				if wider && x > 0 {
					g[x][y] = max(g[x][y], g[x-1][y])
				}
			}
			for y := 1; taller && y < shapes.Rows; y++ {
				g[x][y-1] = max(g[x][y-1], g[x][y])
			}
		}
		return g.trim()
	}
}

// cover returns how much of a rectangle is inked, from nine samples.
func cover(p *image.Alpha, x, y, width, height float64) float32 {
	sum := 0
	for i := 0.5; i < 3; i++ {
		for j := 0.5; j < 3; j++ {
			sum += int(p.AlphaAt(int(math.Floor(x+width*i/3)), int(math.Floor(y+height*j/3))).A)
		}
	}
	return float32(sum) / (9 * 255)
}
