// Package analyzer defines an Analyzer that reports integer arithmetic that
// may overflow.
//
// # Analyzer overfix
//
// overfix: report integer arithmetic that may overflow, and repair it
//
// Go's integers wrap without a word, so this check passes for a huge count:
//
//	if start+count <= len(arr) {
//
// overfix works out the ranges of the integers in each function and gives every
// + - * / <<, negation and lossy conversion one of four verdicts:
//
//	proved    it cannot overflow
//	intended  it may wrap, and an idiom or a directive says that it is meant to
//	assumed   it is safe in practice, like a 64-bit counter
//	unproven  anything else
//
// An unproven operation is ranked by who can choose its operands (input,
// setting, argument, growth) and by what the wrapped result does (check, size,
// loop, order, duration, value). The -skip flag leaves out findings by those
// words, and the -level flag selects them:
//
//	severe   concrete input is known that wraps and defeats a check
//	risky    those, and the others that are likely to matter
//	default  those, the less likely ones, and all unproven int32 and int64 arithmetic
//	all      every unproven operation, and directives that silence nothing
//
// Where an equal expression cannot overflow, a finding offers it as a fix:
//
//	if start <= len(arr)-count {
//
// Otherwise it offers a guard, which refuses the values that overflow. A fix is
// safe if the code shows that the wrap is not meant, and otherwise for review.
// Only safe fixes are applied in bulk, unless -fixes=all is set.
//
// Two directives mark an overflow as harmless. Each needs a reason. The first
// covers its line or the statement below it; the second covers the function,
// type or package that it documents, or else its file.
//
//	//overfix:ignore reason
//	//overfix:wraps reason
//
// A third, in a function's doc comment, states what callers must ensure. What
// follows from it is assumed, and a call that may break it is reported.
//
//	//overfix:requires 0 <= n && n < len(b)
package analyzer
