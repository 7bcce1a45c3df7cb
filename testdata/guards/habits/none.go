package habits

func Tripled(n int8) (int8, error) {
	return n * 3, nil
}

func Less(n, m uint8) (uint8, error) {
	return n - m, nil
}
