# shape: 0 x 3
[]
