// Package benchmarks measures boardql against baselines in the same run, and
// reports ratios. docs/performance.md has the method and the figures.
package benchmarks
