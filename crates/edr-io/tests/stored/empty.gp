matrix(0, 3)
