package ticket

//overfix:wraps tickets are reused
type Number int32

type Count int32
