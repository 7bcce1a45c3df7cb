// Package comparators has differences of which only the sign matters, and some like them.
package comparators

import "slices"

type Task struct {
	Rank int
	Size uint64
	Seq  int32
}

func Order(tasks []Task) {
	slices.SortFunc(tasks, func(a, b Task) int {
		return a.Rank - b.Rank // want "^fix"
	})
}

func bySize(a, b Task) int {
	if d := a.Rank - b.Rank; d != 0 { // want "^fix"
		return d
	}
	return int(b.Size - a.Size) // want "^fix"
}

func Largest(tasks []Task) (Task, bool) {
	return slices.MinFunc(tasks, bySize), bySize(tasks[0], tasks[1]) < 0
}

func distance(a, b Task) int { return a.Rank - b.Rank }

func Gap(tasks []Task) int {
	slices.SortFunc(tasks, distance)
	return distance(tasks[1], tasks[0])
}

func Exported(a, b Task) int { return a.Rank - b.Rank }

func InSequence(tasks []Task) {
	slices.SortFunc(tasks, Exported)
	slices.SortFunc(tasks, func(a, b Task) int { return int(a.Seq - b.Seq) }) // want "^fix"
}

func (a Task) compare(b Task) int { return a.Rank - b.Rank } // want "^fix"

var descending = func(a, b Task) int { return b.Rank - a.Rank } // want "^fix"

func (a Task) above(b Task) int { return a.Rank - b.Rank }

func Height(a interface{ above(Task) int }, tasks []Task) int {
	slices.SortFunc(tasks, Task.compare)
	slices.SortFunc(tasks, descending)
	slices.SortFunc(tasks, Task.above)
	return a.above(tasks[0])
}

func linesFrom(first, line int) int { return line - first } // want "^fix"

func Broken(first, line int) bool { return linesFrom(first, line) > 0 }
