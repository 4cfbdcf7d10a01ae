// FLINT over GF(p^k): `fq TASK SIDE PRIME DEGREE TYPE`, on the matrix that `rings.rs` draws. The type is 1 for
// `fq_zech`, and 2 for `fq_nmod`.

#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>

#include <flint/fmpz.h>
#include <flint/fq_default_mat.h>
#include <flint/nmod_poly.h>

int main(int count, char **arguments) {
    if (count != 6) return 2;
    const std::string task = arguments[1];
    const slong n = std::stol(arguments[2]), p = std::stol(arguments[3]), k = std::stol(arguments[4]);
    fmpz_t prime;
    fmpz_init_set_si(prime, p);
    fq_default_ctx_t field;
    fq_default_ctx_init_type(field, prime, k, "a", std::stoi(arguments[5]));
    fq_default_mat_t m;
    fq_default_mat_init(m, n, n, field);
    fq_default_t x;
    fq_default_init(x, field);
    nmod_poly_t f;
    nmod_poly_init(f, p);
    for (slong at = 0; at < n * n; ++at) {
        uint64_t digits = (at % (n * n - n) + 1) * uint64_t(0x9e3779b97f4a7c15);
        digits = (digits ^ digits >> 32) * 0x9e3779b97f4a7c15 >> 32;
        for (slong i = 0; i < k; ++i, digits /= p) nmod_poly_set_coeff_ui(f, i, digits % p);
        fq_default_set_nmod_poly(x, f, field);
        fq_default_mat_entry_set(m, at / n, at % n, x, field);
    }
    const auto start = std::chrono::steady_clock::now();
#if __FLINT_RELEASE >= 30100
    const slong rank = task == "rank" ? fq_default_mat_rank(m, field) : fq_default_mat_rref(m, m, field);
#else
    const slong rank = task == "rank" ? fq_default_mat_rank(m, field) : fq_default_mat_rref(m, field);
#endif
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    std::cout << "seconds " << spent.count() << '\n';
    if (task == "rank") std::cout << "value " << rank << '\n';
    for (slong i = 0; i < n && task != "rank"; ++i) {
        fq_default_mat_entry(x, m, i, n - 1, field);
        nmod_poly_zero(f);
        fq_default_get_nmod_poly(f, x, field);
        std::cout << "value " << nmod_poly_get_str_pretty(f, "a") << '\n';
    }
}
