// M4RI and FFLAS-FFPACK: `fields TASK SIDE PRIME`, on the matrix that `time-library` draws for that side.

#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>
#include <m4ri/m4ri.h>

uint64_t entry(uint64_t place, uint64_t prime) {
    uint64_t x = (place + 1) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 32) * 0x9e3779b97f4a7c15;
    return (x >> 32) % prime;
}

// Prints the mean time of `call`, each time after `prepare`.
template <class Prepare, class Call> void measure(Prepare prepare, Call call) {
    std::chrono::duration<double> spent{0};
    size_t rounds = 0;
    for (; spent.count() < 0.2; ++rounds) {
        prepare();
        const auto start = std::chrono::steady_clock::now();
        call();
        spent += std::chrono::steady_clock::now() - start;
    }
    std::cout << "seconds " << spent.count() / rounds << '\n';
}

void value(int64_t x) { std::cout << "value " << x << '\n'; }

void binary(const std::string &task, size_t n) {
    mzd_t *a = mzd_init(n, n), *b = mzd_init(n, n);
    for (size_t at = 0; at < n * n; ++at) mzd_write_bit(a, at / n, at % n, entry(at, 2));
    size_t rank = 0;
    measure([&] { mzd_copy(b, a); }, [&] {
        if (task == "product") mzd_mul(b, a, a, 0);
        else rank = mzd_echelonize(b, task == "hermite");
    });
    if (task == "rank") return value(rank);
    for (size_t j = 0; j < n; ++j) value(mzd_read_bit(b, 0, j));
}

void prime(const std::string &task, size_t n, uint64_t p) {
    const Givaro::ModularBalanced<double> field(p);
    std::vector<double> a(n * n), b;
    for (size_t at = 0; at < n * n; ++at) field.init(a[at], entry(at, p));
    std::vector<size_t> rows(n), columns(n);
    size_t rank = 0;
    measure([&] { b = a; }, [&] {
        if (task == "product")
            FFLAS::fgemm(field, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, field.one, a.data(), n,
                         a.data(), n, field.zero, b.data(), n);
        else if (task == "rank") rank = FFPACK::Rank(field, n, n, b.data(), n);
        else rank = FFPACK::ReducedRowEchelonForm(field, n, n, b.data(), n, rows.data(), columns.data());
    });
    if (task == "rank") return value(rank);
    if (task == "hermite")
        FFPACK::getReducedEchelonForm(field, FFLAS::FflasUpper, n, n, rank, columns.data(), b.data(), n);
    for (size_t j = 0; j < n; ++j) value(b[j] < 0 ? b[j] + p : b[j]);
}

int main(int count, char **arguments) {
    if (count != 4) return 2;
    const size_t side = std::stoul(arguments[2]), p = std::stoul(arguments[3]);
    if (p == 2) binary(arguments[1], side);
    else prime(arguments[1], side, p);
}
