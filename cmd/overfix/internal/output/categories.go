package output

// A category describes a kind of finding where a format wants that beside the messages.
type category struct {
	title, text string
	cwe         string // its number in the Common Weakness Enumeration, if it has one
}

var categories = map[string]category{
	"risky": {
		"Integer overflow that is likely to matter",
		"Someone can choose operands that make it wrap, and the wrapped result matters.", "190",
	},
	"unproven": {
		"Integer arithmetic may overflow",
		"Nothing in the code is known to keep the result within its type.", "190",
	},
	"transient": {
		"An intermediate result may overflow",
		"A step may wrap although the whole result is right. Another order avoids it.", "190",
	},
	"conversion": {
		"Integer conversion may change the value",
		"Nothing in the code is known to keep the value within the type that it is converted to.", "681",
	},
	"contract": {
		"A function's contract may be broken",
		"The function requires something of its callers, and nothing shows that this use of it ensures that.", "628",
	},
	"directive": {
		"An overfix directive has no effect",
		"The directive is malformed, or there is nothing for it to silence.", "",
	},
	"failure": {
		"A function could not be analysed",
		"overfix failed on this function, so its operations are unproven.", "",
	},
}
