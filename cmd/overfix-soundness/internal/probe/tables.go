package probe

// Observations is indexed by the operations' ids. An instrumented program has
// its own version of this file, in which the table needs no code to initialise
// it: probes may run before any initialiser.
var Observations []Observation
