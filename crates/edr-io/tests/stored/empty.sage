matrix(ZZ, 0, 3, [])
