// Witness runs one of its fixtures on the values of a witness. It reads them
// from standard input, and prints the result of the marked operation and
// whether the code behind the check was reached.
//
// With the tag "exact" the integer types are floats, and nothing wraps.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
)

var request struct {
	Fixture string
	Values  map[string][]string // in the order in which they are read
}

func main() {
	if err := json.NewDecoder(os.Stdin).Decode(&request); err != nil {
		log.Fatal(err)
	}
	passed := fixtures[request.Fixture]()
	fmt.Println(result, passed)
}

// next returns the next value for name, or "1" if the witness leaves it open.
func next(name string) string {
	values := request.Values[name]
	if len(values) == 0 {
		return "1"
	}
	request.Values[name] = values[1:]
	return values[0]
}

// more reports whether the witness has another value for name.
func more(name string) bool { return len(request.Values[name]) > 0 }

// result is that of the operation under study.
var result any
