package habits

func Graded(math, art uint8) (uint8, bool) {
	return math + art, true
}
