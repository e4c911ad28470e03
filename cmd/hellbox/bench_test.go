//go:build linux

package main

import (
	"context"
	"io"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"hellbox/hwbox/simbox"
	"hellbox/internal/api"
)

// BenchmarkKeyPress times a key in `hellbox type` to its character's first column at
// the simulated box, through the real program, HTTP and a pseudo-terminal.
func BenchmarkKeyPress(b *testing.B) {
	// H's first column is blank, and its first ink is two half-pixels up the second.
	const firstInk = time.Second * 16 / 245
	d := newDesk(b)
	sounded := make(chan time.Time, 1)
	box := simbox.New(simbox.Config{ToneOut: func(samples []float32) {
		if slices.ContainsFunc(samples, func(s float32) bool { return s != 0 }) && len(sounded) == 0 {
			sounded <- time.Now()
		}
	}})
	ctx, stop := context.WithCancel(b.Context())
	var served sync.WaitGroup
	served.Go(func() { _ = box.ServePTY(ctx, d.path("box")) })
	defer served.Wait()
	defer stop()
	d.startStation(boxOnly)
	d.await("the box", machineVia(api.ViaBox))
	keys := d.startTyping()
	time.Sleep(time.Second) // a key while both are still starting takes 0.1 s longer

	var delays []float64
	random := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		time.Sleep(time.Duration(100+random.IntN(60)) * time.Millisecond)
		for len(sounded) > 0 {
			<-sounded
		}
		pressed := time.Now()
		if _, err := io.WriteString(keys, "h"); err != nil {
			b.Fatal(err)
		}
		delays = append(delays, ((<-sounded).Sub(pressed)-firstInk).Seconds()*1000)
		d.await("the end of the letter", idle)
	}
	slices.Sort(delays)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(delays[len(delays)/2], "ms-median")
	b.ReportMetric(delays[len(delays)-1], "ms-worst")
}
