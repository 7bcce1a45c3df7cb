package waived

func Conversions(n int64) {
	// #nosec G115 -- the header was validated
	_ = int8(n) // want "waived"
	_ = int8(n)
	_ = /* #nosec G115 */ int8(n) // want "waived"
	_ = int8(n)
	//nolint:errcheck,gosec
	_ = int8(n) // want "waived"
	_ = int8(n) //gosec:disable G115 // want "waived"
	// #nosec G602
	_ = int8(n)
	// #nosec G115
	if n > 0 {
		_ = int8(n)
	}
}

// #nosec G115
