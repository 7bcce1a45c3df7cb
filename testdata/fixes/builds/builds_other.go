//go:build !plan9

package builds

const padding, pageSize = 4, 4096
