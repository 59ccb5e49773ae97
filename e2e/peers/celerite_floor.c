// A floor under the time of celerite_gp.py, for machines without celerite2: the same
// likelihood by the same recursion (Foreman-Mackey et al. 2017), and nothing else.
//
// Like celerite2 it takes a sine, a cosine and an exponential for each of the two terms
// in each row. Unlike it, it has no Python, allocates nothing, makes one pass for the
// matrices, the factor and the solve, and takes few logarithms.
//
// Prints one JSON object: microseconds a call, by the number of points.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { TERMS = 2, RANK = 2 * TERMS, MOST_ROWS = 10000, CHECKED_ROWS = 100, CALLS = 20, REPEATS = 15 };

// A term is exp(-c t) (a cos dt + b sin dt).
typedef struct {
    double a, b, c, d;
} Term;

static const double WHITE_VARIANCE = 1;
static double t[MOST_ROWS], y[MOST_ROWS];

static Term oscillator(double variance, double period, double quality) {
    double ringing = sqrt(4 * quality * quality - 1), d = 2 * M_PI / period;
    return (Term){variance, variance / ringing, d / ringing, d};
}

// The parameters of celerite_gp.py, but for the period.
static void rotation(Term *terms, double period) {
    const double sigma = 9, q0 = 1.3, dq = 1.05, mix = 0.5;
    terms[0] = oscillator(sigma * sigma / (1 + mix), period, 0.5 + q0 + dq);
    terms[1] = oscillator(mix * sigma * sigma / (1 + mix), period / 2, 0.5 + q0);
}

static double likelihood(const Term *terms, int rows) {
    double S[RANK][RANK] = {{0}}, f[RANK] = {0};
    double squares = 0, logDet = 0, product = 1;
    for (int n = 0; n < rows; n++) {
        double U[RANK], W[RANK], fade[RANK];
        double D = WHITE_VARIANCE, z = y[n], gap = n ? t[n] - t[n - 1] : 0;
        for (int j = 0; j < TERMS; j++) {
            Term k = terms[j];
            double cosine = cos(k.d * t[n]), sine = sin(k.d * t[n]);
            U[2 * j] = k.a * cosine + k.b * sine;
            U[2 * j + 1] = k.a * sine - k.b * cosine;
            W[2 * j] = cosine;
            W[2 * j + 1] = sine;
            fade[2 * j] = fade[2 * j + 1] = exp(-k.c * gap);
            D += k.a;
        }
        for (int j = 0; j < RANK; j++) {
            double explained = 0;
            for (int k = 0; k < RANK; k++) {
                S[j][k] *= fade[j] * fade[k];
                explained += S[j][k] * U[k];
            }
            D -= U[j] * explained;
            W[j] -= explained;
            f[j] *= fade[j];
            z -= U[j] * f[j];
        }
        double precision = 1 / D;
        for (int j = 0; j < RANK; j++) {
            double gain = W[j] * precision;
            f[j] += gain * z;
            for (int k = 0; k < RANK; k++) S[j][k] += gain * W[k];
        }
        squares += z * z * precision;
        product *= D;
        if (product > 1e200) {
            logDet += log(product);
            product = 1;
        }
    }
    return -(squares + logDet + log(product) + rows * log(2 * M_PI)) / 2;
}

// The same from the Cholesky factor of the whole covariance.
static double denseLikelihood(const Term *terms) {
    static double L[CHECKED_ROWS][CHECKED_ROWS], z[CHECKED_ROWS];
    double sum = 0;
    for (int i = 0; i < CHECKED_ROWS; i++) {
        z[i] = y[i];
        for (int j = 0; j <= i; j++) {
            double lag = t[i] - t[j], rest = i == j ? WHITE_VARIANCE : 0;
            for (const Term *k = terms; k < terms + TERMS; k++) {
                rest += exp(-k->c * lag) * (k->a * cos(k->d * lag) + k->b * sin(k->d * lag));
            }
            for (int k = 0; k < j; k++) rest -= L[i][k] * L[j][k];
            L[i][j] = i == j ? sqrt(rest) : rest / L[j][j];
            z[i] = i == j ? z[i] / L[i][i] : z[i] - L[i][j] * z[j];
        }
        sum -= log(L[i][i]) + (z[i] * z[i] + log(2 * M_PI)) / 2;
    }
    return sum;
}

// Random times, one a day on average.
static void simulate(void) {
    srand48(1);
    for (int n = 0; n < MOST_ROWS; n++) {
        t[n] = (n ? t[n - 1] : 0) - log(1 - drand48());
        y[n] = 2 * drand48() - 1;
    }
}

static double microseconds(int rows) {
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        struct timespec from, to;
        clock_gettime(CLOCK_MONOTONIC, &from);
        for (int call = 0; call < CALLS; call++) {
            Term terms[TERMS];
            rotation(terms, 23 + 0.01 * call);
            if (!isfinite(likelihood(terms, rows))) exit(1); // and so the call is not optimised away
        }
        clock_gettime(CLOCK_MONOTONIC, &to);
        best = fmin(best, ((to.tv_sec - from.tv_sec) * 1e6 + (to.tv_nsec - from.tv_nsec) / 1e3) / CALLS);
    }
    return best;
}

int main(void) {
    Term terms[TERMS];
    simulate();
    rotation(terms, 23);
    if (!(fabs(likelihood(terms, CHECKED_ROWS) - denseLikelihood(terms)) < 1e-8)) {
        fputs("the recursion disagrees with the dense likelihood\n", stderr);
        return 1;
    }
    printf("{\"1000\": %.1f, \"10000\": %.1f}\n", microseconds(1000), microseconds(MOST_ROWS));
}
