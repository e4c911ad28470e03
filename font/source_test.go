package font

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
)

// corner is twice as wide as high, with its top left quarter black.
func corner(ground color.Color) image.Image {
	picture := image.NewNRGBA(image.Rect(0, 0, 96, 48))
	draw.Draw(picture, picture.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	draw.Draw(picture, image.Rect(0, 0, 48, 24), image.Black, image.Point{}, draw.Src)
	return picture
}

func asPNG(picture image.Image) []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, picture)
	return file.Bytes()
}

func TestImage(t *testing.T) {
	white := corner(color.White)
	for name, encode := range map[string]func(io.Writer) error{
		"png":         func(w io.Writer) error { return png.Encode(w, white) },
		"transparent": func(w io.Writer) error { return png.Encode(w, corner(color.Transparent)) },
		"jpeg":        func(w io.Writer) error { return jpeg.Encode(w, white, nil) },
		"gif":         func(w io.Writer) error { return gif.Encode(w, white, nil) },
		"bmp":         func(w io.Writer) error { return bmp.Encode(w, white) },
	} {
		var file bytes.Buffer
		if err := encode(&file); err != nil {
			t.Fatal(err)
		}
		// The tape is 10.5 columns high.
		columns, err := Image(&file)
		if err != nil || len(columns) != 21 || len(columns[0]) != 28 {
			t.Fatalf("%s: %d columns, %v", name, len(columns), err)
		}
		if edge := columns[10][20]; columns[0][27] < 0.98 || columns[0][13] > 0.02 || columns[20][27] > 0.02 || edge < 0.45 || edge > 0.55 {
			t.Errorf("%s: got %v", name, columns)
		}
	}
}

func TestImagesThatAreRefused(t *testing.T) {
	good := asPNG(corner(color.White))
	for want, file := range map[string][]byte{
		"not a PNG":      []byte("<svg/>"),
		"damaged":        good[:len(good)/2],
		"8 MiB":          append(bytes.Clone(good), make([]byte, maxImageFile)...),
		"100 times":      asPNG(image.NewGray(image.Rect(0, 0, 101, 1))),
		"65535 by 65535": []byte("GIF89a\xff\xff\xff\xff\x00\x00\x00"), // a header alone
	} {
		if _, err := Image(bytes.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The holes of ITA2, 1 to 5, for A to Z: another form than the table under test.
const alphabetHoles = `11000 10011 01110 10010 10000 10110 01011 00101 01100 11010 11110 01001 00111
00110 00011 01101 11101 01010 10100 00001 11100 01111 11001 10111 10101 10001`

func TestBaudot(t *testing.T) {
	alphabet := strings.Join(strings.Fields(alphabetHoles), "\n")
	for tape, want := range map[string]string{
		alphabet:             "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
		"11011\n" + alphabet: "-?:38().,9014'57=2/6+",
		"\x00\x1f\x0e\x17\x04\x1b\x07\x04\x01\x08\x08\x02\x1f\x03\x00": "CQ 7 3\nA",
		"\xee\xf7":                           "CQ",
		"\ufeff; CQ\r\n-o.oo-\r\noo.o-o\r\n": "CQ",
		" o.oo\noo.o o\n  .\no .":            "CQE",
		"____\n| oo.o |\n|o o.oo|\n____\n":   "CQ",
		".●●●.\n●●●.●\n●●.●●\n●●●..\n":       "CQ7",
	} {
		if got, err := Baudot([]byte(tape)); got != want || err != nil {
			t.Errorf("%q: got %q, %v", tape, got, err)
		}
	}
	for tape, want := range map[string]string{
		"": "no text", "\x00\x1f": "no text", "11000\nCQ CQ\n": "line 2", "110001\n": "line 1", "\x03\x01\x41": "byte 3",
		strings.Repeat("\x03", maxTape+1): "limit",
	} {
		if _, err := Baudot([]byte(tape)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", tape, err, want)
		}
	}
}
