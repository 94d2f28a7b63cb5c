package param

import (
	"errors"
	"fmt"
	"strconv"

	"queuelab/configs/internal/typed"
	"queuelab/queues"
)

// Whole returns a parser of whole numbers within limits.
func Whole(least, most int64) func(string) (int64, error) {
	return func(text string) (int64, error) { return typed.Whole(text, least, most) }
}

// Count is Whole for a number that may also be unlimited.
func Count(least, most int64) func(string) (queues.Count, error) {
	return func(text string) (queues.Count, error) {
		if typed.IsUnlimited(text) {
			return queues.Unlimited, nil
		}
		n, err := typed.Whole(text, least, most)
		return queues.Count(n), err
	}
}

// OneOf returns a parser of the choices' names.
func OneOf[T fmt.Stringer](choices ...T) func(string) (T, error) {
	return func(text string) (T, error) { return typed.Choice(text, choices...) }
}

// Advised adds the remedy to a parser's complaints.
func Advised[T any](parse func(string) (T, error), example string) func(string) (T, error) {
	return func(text string) (T, error) {
		value, err := parse(text)
		if err != nil {
			err = fmt.Errorf("%w: give %s", err, example)
		}
		return value, err
	}
}

// ParseSeed reads any 64-bit seed in full, or a smaller one in any form, such as 1e6.
func ParseSeed(text string) (uint64, error) {
	if seed, err := strconv.ParseUint(typed.Clean(text), 10, 64); err == nil {
		return seed, nil
	}
	seed, err := typed.Whole(text, 0, 1e15)
	return uint64(seed), err
}

// ParseFraction reads a share above 0 and below 1.
func ParseFraction(text string) (float64, error) {
	x, err := typed.Share.Positive(text)
	if err == nil && x >= 1 {
		return 0, errors.New("is not below 1 (100%)")
	}
	return x, err
}

// LeastSamples is the fewest draws whose mean and variance are worth checking.
const LeastSamples = 10
