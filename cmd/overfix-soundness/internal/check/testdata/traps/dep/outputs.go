package dep

// Each of these seems to leave N small.

func (b *Box) Clear() { b.N = 0 }

func (b *Box) ClearBoth(other *Box) { b.N, other.N = 0, 127 }

func (b *Box) ClearThen(f func()) { b.N = 0; f() }

func (b *Box) ClearNext() { b = b.Next; b.N = 0 }

func (b *Box) ClearBriefly() {
	defer func() { b.N = 127 }()
	b.N = 0
}

func (b *Box) ClearIf(wanted bool) bool {
	if wanted {
		b.N = 0
	}
	return wanted
}

func (b *Box) ClearTo(s []int8) {
	defer swallow()
	b.N = s[0] & 1
}

func (v Value) ClearCopy(n int8) { v.N = n & 1 }

func (b *Box) Lower() {
	if b.N > 0 {
		b.N--
	}
}
