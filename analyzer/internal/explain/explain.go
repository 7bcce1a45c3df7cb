// Package explain says in prose why an operation has its verdict.
package explain

import "github.com/overfix/overfix/analyzer/internal/operation"

// Ranges gives the ranges of op's operands on one line.
func Ranges(ops *operation.Set, op *operation.Operation) string { return op.Range.String() }

// Operation gives the whole account of op, on several lines.
func Operation(ops *operation.Set, op *operation.Operation) string { return op.Reason + "\n" }
