// The LinBox driver: `linbox dense BATCH_FILE` or `linbox valence SMS_FILE`.

#include <linbox/linbox-config.h>

#include <chrono>
#include <fstream>
#include <iostream>

#include <fflas-ffpack/paladin/parallel.h>
#include <givaro/givintfactor.h>
#include <linbox/solutions/smith-form.h>

#include <linbox/algorithms/smith-form-valence.h>

using Ring = Givaro::ZRing<Givaro::Integer>;
using Factors = std::vector<Givaro::Integer>;

// `compute` makes so many calls, and returns the factors of them all.
template <class Compute> void report(size_t calls, Compute compute) {
    using Clock = std::chrono::steady_clock;
    Factors factors;
    std::chrono::duration<double> spent{0};
    size_t rounds = 0;
    for (auto start = Clock::now(); spent.count() < 0.2; spent = Clock::now() - start, ++rounds)
        factors = compute();
    std::cout << "seconds " << spent.count() / rounds / calls << '\n';
    for (const auto &factor : factors) std::cout << "value " << factor << '\n';
}

void dense(const Ring &ring, std::istream &file) {
    size_t count, rows, columns;
    file >> count >> rows >> columns;
    std::vector<LinBox::DenseMatrix<Ring>> matrices(count, LinBox::DenseMatrix<Ring>(ring, rows, columns));
    for (auto &matrix : matrices)
        for (size_t at = 0; at < rows * columns; ++at) file >> matrix.refEntry(at / columns, at % columns);
    report(count, [&] {
        Factors factors;
        for (const auto &matrix : matrices) {
            LinBox::SmithList<Ring> runs;
            LinBox::smithForm(runs, matrix);
            for (const auto &run : runs) factors.insert(factors.end(), run.second, run.first);
        }
        return factors;
    });
}

void valence(const Ring &ring, std::istream &file, const std::string &path) {
    LinBox::MatrixStream<Ring> stream(ring, file);
    const LinBox::SparseMatrix<Ring> matrix(stream);
    report(1, [&] {
        Factors factors;
        Givaro::Integer unknown_valence = 0, coprime = 1;
        PAR_BLOCK { LinBox::smithValence(factors, unknown_valence, matrix, path, coprime, 0); }
        return factors;
    });
}

int main(int count, char **arguments) {
    if (count != 3) return 2;
    const Ring ring;
    std::ifstream file(arguments[2]);
    if (std::string(arguments[1]) == "dense") dense(ring, file);
    else valence(ring, file, arguments[2]);
}
