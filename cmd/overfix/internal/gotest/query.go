package gotest

import (
	"bytes"
	"encoding/json"
	"errors"
	"os/exec"
	"strings"
)

// Query runs the go command, and decodes each JSON value that it prints.
func Query[T any](args ...string) ([]T, error) {
	output, err := exec.Command("go", args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return nil, errors.New(strings.TrimSpace(string(exit.Stderr)))
	} else if err != nil {
		return nil, err
	}
	var values []T
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var value T
		if err := decoder.Decode(&value); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}
