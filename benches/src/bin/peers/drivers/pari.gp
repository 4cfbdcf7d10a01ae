\\ The PARI/GP driver. A call to run(task, list of matrices as lists of rows) is appended.

compute(task, A) =
{
  if (task == "factors", matsnf(A),
      task == "transforms", matsnf(A, 1),
      matfrobenius(A, 1));
}

run(task, lists) =
{
  my (inputs = [matconcat(Col(rows)) | rows <- lists], results, rounds = 0, start = getwalltime());
  until (getwalltime() - start >= 200, results = [compute(task, A) | A <- inputs]; rounds++);
  printf("seconds %.12f\n", (getwalltime() - start) / 1000 / rounds / #inputs);
  if (task == "transforms",
    print("bits ", 1 + exponent([result[1..2] | result <- results]));
    results = [concat(Vec(result[3])) | result <- results]);
  foreach (results, result, foreach (result, value, if (value, print("value ", value))));
}
