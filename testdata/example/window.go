// Package example has one overflow for overfix to find and repair.
package example

// Window returns count elements of arr from start on, or nil if arr lacks them.
func Window(arr []byte, start, count int) []byte {
	if start < 0 || count < 0 {
		return nil
	}
	if start+count <= len(arr) {
		return arr[start : start+count]
	}
	return nil
}
