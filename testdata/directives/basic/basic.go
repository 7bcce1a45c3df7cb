package basic

func Line(a, b, c int64) (int64, int64) {
	x := a + b // want `a \+ b may overflow`
	y := a + c //overfix:ignore both are small
	return x, y
}

func Below(a, b, c int64) (int64, int64) {
	// Prose may stand around it.
	//overfix:ignore both are small
	// So it does here.
	x := a +
		b*c
	return x, a - c // want `a - c may overflow`
}

func Block(a, b int64) int64 {
	//overfix:ignore the whole branch
	if a > 0 {
		return a + b
	}
	if a*2 > b { //overfix:ignore only the condition
		return a - b // want `a - b may overflow`
	}
	return 0
}

func LastLine(f func(x, y int64), a, b int64) {
	f(a+b,
		a-b) //overfix:ignore the whole call
}

func Detached(a, b int64) int64 {
	//overfix:ignore too far away // want `//overfix:ignore silences nothing; remove it`

	return a + b // want `a \+ b may overflow`
}

// Function wraps throughout.
//
//overfix:wraps it is modular
func Function(a, b int64) func() int64 {
	return func() int64 { return a * b }
}

//overfix:wraps it goes round
type turn int32

func Type(a, b int32) (turn, int32) {
	return turn(a) + turn(b), a + b // want `^a \+ b may overflow`
}

//overfix:wraps its state is scrambled
type generator struct{ State int64 }

func (g *generator) Next(step int64) { g.State += step }

//overfix:wraps nothing does // want `//overfix:wraps silences nothing`
func Proved(a int8) int { return int(a) + 1 }

func Mistakes(a, b int64) (x, y, z int64) {
	//overfix:ignore // want `//overfix:ignore needs a reason`
	x = a + b
	//overfix:ignroe both are small // want `misspelt directive has no effect; write //overfix:ignore reason`
	y = a - b // want `a - b may overflow`
	//overfix:allow both are small // want `unknown directive "allow"`
	z = a * b // want `a \* b may overflow`
	return
}

func Punctuation(a, b int64) (x, y, z int64) {
	//overfix-ignore both are small // want `misspelt directive has no effect; write //overfix:ignore reason`
	x = a + b // want `a \+ b may overflow`
	y = a - b //nolint:gosec //overfix:ignore both are small
	z = a * b //nolint:overfix // want `a \* b may overflow`
	return
}

func Renumbered(a, b int64) (x, y int64) {
	//overfix:ignore both are small
//line basic.go:200
	x = a + b
	y = a - b //overfix:ignore both are small
	return
}
