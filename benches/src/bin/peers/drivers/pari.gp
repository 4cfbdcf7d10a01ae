\\ The PARI/GP driver. A call to run(task, list of matrices as lists of rows, ring) is appended,
\\ where the ring is a prime, 0 for Q, or 1 for Z.

\\ PARI's vectors are columns, and its Hermite form ends at the bottom right.
prepare(task, rows, ring) =
{
  my (A = Mat(Col(rows)));
  if (task == "hermite", A = Mat([Colrev(row) | row <- Vecrev(rows)]), task == "kernel", A = A~);
  if (ring > 1, A * Mod(1, ring), A);
}

compute(task, A, ring) =
{
  if (task == "factors", matsnf(A),
      task == "transforms", matsnf(A, 1),
      task == "hermite", mathnf(A),
      task == "determinant", matdet(A),
      task == "rank", matrank(A),
      task == "kernel", #if (ring == 1, matkerint(A), matker(A)),
      task == "solve", Vec(matsolve(A, vectorv(#A, i, Mod(1, ring)))),
      task == "inverse", A^-1,
      task == "product", A * A,
      matfrobenius(A, 1));
}

values(task, result) =
{
  if (task == "transforms", concat(Vec(result[3])),
      task == "hermite", concat(Vec(result)),
      task == "inverse" || task == "product", result[1, ],
      type(result) == "t_VEC", result,
      [result]);
}

run(task, lists, ring) =
{
  my (inputs = [prepare(task, rows, ring) | rows <- lists], results, rounds = 0, start);
  print("ready");
  start = getwalltime();
  until (getwalltime() - start >= 200, results = [compute(task, A, ring) | A <- inputs]; rounds++);
  printf("seconds %.12f\n", (getwalltime() - start) / 1000 / rounds / #inputs);
  if (task == "transforms", print("bits ", 1 + exponent([result[1..2] | result <- results])));
  foreach (results, result,
    foreach (values(task, result), value, if (value, print("value ", liftint(value)))));
}
