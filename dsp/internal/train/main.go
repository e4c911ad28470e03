// Train makes the weights of two networks: that by which the reader knows letter shapes
// (`make reader-model`), and that which tells Hell from other signals (`make classifier-model`).
//
// No recording is used. Both learn from random text in fonts made up from the strokes in
// skeletons.txt, in hellbox's own fonts, and in these, none of whose glyphs are stored in the weights:
//
//   - the Go fonts, by Bigelow & Holmes (BSD licence);
//   - Inconsolata, by Raph Levien and Cyreal (SIL Open Font License);
//   - X11's misc-fixed 7x13 (public domain);
//   - bitmapfont, by Hajime Hoshi and those named in font/FALLBACK-LICENSES.
//
// A seed gives the same weights on one kind of processor. Others round differently.
package main

import (
	"cmp"
	"flag"
	"log"
	"os"
)

func main() {
	model := flag.String("model", "shapes", "which to train: shapes or classifier")
	out := flag.String("out", "weights.bin", "the `file` to write")
	steps := flag.Int("steps", 0, "how many batches to learn from (default: as for the weights that ship)")
	seed := flag.Uint64("seed", 1, "the seed of every random choice")
	flag.Parse()
	w, err := newWriter(*seed)
	if err != nil {
		log.Fatal(err)
	}
	var packed []byte
	switch *model {
	case "shapes":
		packed = trainShapes(w, cmp.Or(*steps, 14000))
	case "classifier":
		packed = trainClassifier(w, *seed, cmp.Or(*steps, 45000))
	default:
		log.Fatalf("there is no model %q; use shapes or classifier", *model)
	}
	if err := os.WriteFile(*out, packed, 0o644); err != nil {
		log.Fatal(err)
	}
}
