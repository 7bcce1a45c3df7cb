// Package wholepackage is modular throughout.
//
//overfix:wraps it emulates a processor
package wholepackage
