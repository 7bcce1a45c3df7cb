package relies

func Due(now, since, period uint32) bool {
	return now-since >= period // RELIES
}

func Before(a, b int32) bool {
	return a-b < 0 // RELIES
}

func Reached(now, start, timeout int64) bool {
	if timeout < 0 {
		return true
	}
	return now-(start+timeout) >= 0 // RELIES
}

func Newer(a, b uint16) bool {
	return a != b && a-b < 1<<15 // RELIES
}

func Seconds(end, begin uint32) uint32 {
	return (end - begin) / 1000 // RELIES
}

func Rate(current, previous uint32, seconds uint64) uint64 {
	if seconds == 0 {
		return 0
	}
	return uint64(current-previous) / seconds // RELIES
}

type Sender struct {
	Acked, Next, Window uint32
	Pending             [][]byte
}

func (s *Sender) CanSend(n uint32) bool {
	if n > 65535 {
		return false
	}
	return s.Next+n-s.Acked <= s.Window // RELIES
}

func (s *Sender) Lookup(id uint32) []byte {
	if int(id-s.Acked) >= len(s.Pending) { // RELIES
		return nil
	}
	return s.Pending[id-s.Acked] // RELIES
}

func (s *Sender) Accepts(id uint32, payload []byte) bool {
	if len(payload) > 1500 {
		return false
	}
	return id-s.Acked+uint32(len(payload)) <= s.Window // RELIES
}

func Missing(last, got uint8) []bool {
	return make([]bool, int(got-last)) // RELIES
}

func Follows(last, got uint8) bool {
	return int(last+1) == int(got) // RELIES
}

type Queue struct {
	In, Out uint32
	Items   []byte
}

func (q *Queue) Full() bool {
	return q.In-q.Out >= uint32(len(q.Items)) // RELIES
}

func (q *Queue) HasRoom(n uint32) bool {
	if n > uint32(len(q.Items)) {
		return false
	}
	return q.In+n-q.Out <= uint32(len(q.Items)) // RELIES
}

func (q *Queue) Takes(p []byte) bool {
	return len(p) <= len(q.Items)-int(q.In-q.Out) // RELIES
}

func (q *Queue) Drain() (n int) {
	for i := uint32(0); i < q.In-q.Out; i++ { // RELIES
		n++
	}
	return n
}

type Log struct {
	Written, Read int32
	Entries       []string
}

func (l *Log) Lapped() bool {
	return int(l.Written-l.Read) > len(l.Entries) // RELIES
}

func (l *Log) Admits(n int32) bool {
	if n < 0 || len(l.Entries) > 1024 {
		return false
	}
	return l.Written+n-l.Read <= int32(len(l.Entries)) // RELIES
}

type History struct {
	At   uint8
	Data []byte
}

func (h *History) Back(distance uint8) byte {
	return h.Data[int(h.At-distance)] // RELIES
}

func (h *History) Ahead(distance uint8) byte {
	return h.Data[int(h.At+distance)] // RELIES
}

func Sector(heading, turn uint16, names []string) string {
	return names[(heading+turn)/16384] // RELIES
}

func Owns(node, span, key uint64) bool {
	return key-node-1 < span // RELIES
}
