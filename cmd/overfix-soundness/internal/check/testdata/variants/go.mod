module variants

go 1.16
