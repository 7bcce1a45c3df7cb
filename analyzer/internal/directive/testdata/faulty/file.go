package faulty

//overfix:disable all of this file

func File(a, b int) int {
	return a * b // want "protected"
}
