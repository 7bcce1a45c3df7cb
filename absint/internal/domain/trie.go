package domain

import "github.com/overfix/overfix/absint/internal/linear"

const trieBits = 2

// A trie is a persistent map from variables to refinements: a digital search
// tree. Forking a state is free, and a join visits only where two states
// differ, so thousands of live integers cost no more per block than a few.
type trie struct {
	v linear.Var // 0 once removed
	refinement
	children [1 << trieBits]*trie
}

func branch(key linear.Var) linear.Var { return key & (1<<trieBits - 1) }

func (t *trie) get(v linear.Var) *refinement {
	for key := v; t != nil; key >>= trieBits {
		if t.v == v {
			return &t.refinement
		}
		t = t.children[branch(key)]
	}
	return nil
}

// with returns t with v mapped to r. At the root, key is v.
func (t *trie) with(v, key linear.Var, r *refinement) *trie {
	if t == nil {
		return &trie{v: v, refinement: *r}
	}
	copied := *t
	if t.v == v {
		copied.refinement = *r
	} else {
		copied.children[branch(key)] = t.children[branch(key)].with(v, key>>trieBits, r)
	}
	return &copied
}

// merged returns t with each entry replaced by f's answer, or removed if that
// is nil. Subtrees that t shares with other are kept as they are.
func (t *trie) merged(other *trie, f func(linear.Var, *refinement) *refinement) *trie {
	if t == nil || t == other {
		return t
	}
	copied := *t
	for i, child := range t.children {
		copied.children[i] = child.merged(other.child(i), f)
	}
	if t.v != 0 {
		if r := f(t.v, &t.refinement); r != nil {
			copied.refinement = *r
		} else {
			copied.v = 0
		}
	}
	switch {
	case copied == *t:
		return t
	case other != nil && copied == *other:
		return other
	case copied.v == 0 && copied.children == [len(t.children)]*trie{}:
		return nil
	}
	result := copied
	return &result
}

// beyond calls f for each entry outside the subtrees that t shares with other.
func (t *trie) beyond(other *trie, f func(linear.Var, *refinement)) {
	if t == nil || t == other {
		return
	}
	if t.v != 0 {
		f(t.v, &t.refinement)
	}
	for i, child := range t.children {
		child.beyond(other.child(i), f)
	}
}

func (t *trie) child(i int) *trie {
	if t == nil {
		return nil
	}
	return t.children[i]
}
