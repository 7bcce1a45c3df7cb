package probe

// Claims and Observations are indexed by the operations' ids. An instrumented
// program has its own version of this file, whose tables need no code to
// initialise them: probes may run before any initialiser.
var (
	Claims       []Bounds
	Observations []Observation
)
