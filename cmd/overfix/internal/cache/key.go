package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
)

// A Digest stands for some bytes, or for all that a value was computed from.
type Digest [sha256.Size]byte

// DigestOf returns the digest of data.
func DigestOf(data []byte) Digest { return sha256.Sum256(data) }

// A Key gathers the inputs of a computation. Each is framed by its length,
// so that no two lists of inputs run together into the same bytes.
type Key struct{ hash hash.Hash }

// NewKey starts the key of one kind of value.
func NewKey(kind string) Key { return Key{sha256.New()}.Strings(kind) }

// Bytes adds data to k, and returns k.
func (k Key) Bytes(data []byte) Key {
	k.hash.Write(binary.AppendUvarint(nil, uint64(len(data))))
	k.hash.Write(data)
	return k
}

// Strings adds each of the strings to k, and returns k.
func (k Key) Strings(list ...string) Key {
	for _, s := range list {
		k.Bytes([]byte(s))
	}
	return k
}

// Digests adds each of the digests to k, and returns k.
func (k Key) Digests(list ...Digest) Key {
	for _, d := range list {
		k.Bytes(d[:])
	}
	return k
}

// Sum returns the digest of the inputs so far.
func (k Key) Sum() Digest { return Digest(k.hash.Sum(nil)) }
