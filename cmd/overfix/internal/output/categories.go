package output

// A category describes a kind of finding where a format wants that beside the messages.
type category struct {
	title, text string
	cwe         string // its number in the Common Weakness Enumeration, if it has one
}

var categories = map[string]category{
	"unproven": {"Integer arithmetic may overflow", "Nothing in the code keeps the result within its type.", "190"},
}
