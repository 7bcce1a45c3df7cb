module before121

go 1.20
