package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/overfix/overfix/cmd/overfix/internal/atomicfile"
)

// These are the messages of the protocol in go doc cmd/go/internal/cacheprog.
type (
	cacheRequest struct {
		ID                 int64
		Command            string
		ActionID, OutputID []byte
		BodySize           int64
	}
	cacheResponse struct {
		ID            int64
		Err           string   `json:",omitempty"`
		KnownCommands []string `json:",omitempty"`
		Miss          bool     `json:",omitempty"`
		OutputID      []byte   `json:",omitempty"`
		Size          int64    `json:",omitempty"`
		DiskPath      string   `json:",omitempty"`
	}
)

// cacheProg is the command "cacheprog DIR", a GOCACHEPROG whose folder stands in for a team's server.
func cacheProg() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	err := out.Encode(cacheResponse{KnownCommands: []string{"get", "put", "close"}})
	for err == nil {
		var request cacheRequest
		var body []byte
		if err = in.Decode(&request); err == nil && request.BodySize > 0 {
			err = in.Decode(&body)
		}
		if err == nil {
			response, failure := request.serve(os.Args[1], body)
			if response.ID = request.ID; failure != nil {
				response.Err = failure.Error()
			}
			err = out.Encode(response)
		}
	}
	if err != io.EOF {
		log.Fatal(err)
	}
}

func (r cacheRequest) serve(dir string, body []byte) (response cacheResponse, err error) {
	index := filepath.Join(dir, fmt.Sprintf("%x.json", r.ActionID))
	switch r.Command {
	case "get":
		entry, err := os.ReadFile(index)
		if err != nil {
			return cacheResponse{Miss: true}, nil
		}
		err = json.Unmarshal(entry, &response)
		return response, err
	case "put":
		response = cacheResponse{OutputID: r.OutputID, Size: r.BodySize, DiskPath: filepath.Join(dir, fmt.Sprintf("%x", r.OutputID))}
		entry, err := json.Marshal(response)
		return response, errors.Join(err, atomicfile.Write(response.DiskPath, body), atomicfile.Write(index, entry))
	}
	return response, nil
}
