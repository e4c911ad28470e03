// Package bandbench measures what the built program prints and reads on a rough band. It
// holds only tests and benchmarks; docs/reader-bench.md gives their method.
package bandbench
