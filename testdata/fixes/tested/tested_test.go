package tested

var _ = exceeds(1, 0, 1)
