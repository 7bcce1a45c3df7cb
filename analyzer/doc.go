// Package analyzer defines an Analyzer that reports integer arithmetic that
// may overflow.
//
// # Analyzer overfix
//
// overfix: report integer arithmetic that may overflow, and repair it
package analyzer
