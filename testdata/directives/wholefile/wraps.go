package wholefile

//overfix:wraps all of this file is modular

func Sum(a, b int64) int64 { return a + b }
