// The loops that are too slow in Python: making the timed calls, and moving terms into and out of FLINT.
#include <stdint.h>
#include <stdlib.h>

typedef uintptr_t word;
typedef void (*function)(word, word, word, word, word, word);

// A row is a function and its six arguments.
void replay(const word (*rows)[7], size_t count) {
  for (size_t i = 0; i < count; i++) {
    const word *row = rows[i];
    ((function)row[0])(row[1], row[2], row[3], row[4], row[5], row[6]);
  }
}

// python-flint ships FLINT without its headers.
typedef int64_t fmpz;
void fmpz_set_ui_array(fmpz *, const uint64_t *, int64_t);
void fmpz_get_ui_array(uint64_t *, int64_t, const fmpz *);
void fmpz_set_ui(fmpz *, uint64_t);
void fmpz_set_si(fmpz *, int64_t);
void fmpz_neg(fmpz *, const fmpz *);
void fmpz_abs(fmpz *, const fmpz *);
int fmpz_sgn(const fmpz *);
int64_t fmpz_size(const fmpz *);
uint64_t fmpz_fdiv_ui(const fmpz *, uint64_t);
void fmpz_mpoly_push_term_fmpz_ui(void *, const fmpz *, const uint64_t *, const void *);
void nmod_mpoly_push_term_ui_ui(void *, uint64_t, const uint64_t *, const void *);
void fmpz_mpoly_get_term_coeff_fmpz(fmpz *, const void *, int64_t, const void *);
uint64_t nmod_mpoly_get_term_coeff_ui(const void *, int64_t, const void *);
void fmpz_mpoly_get_term_exp_ui(uint64_t *, const void *, int64_t, const void *);
void nmod_mpoly_get_term_exp_ui(uint64_t *, const void *, int64_t, const void *);

// Appends sorted terms, laid out as for spf_poly_from_terms_limbs. The prime is 0 over the integers.
void push_terms(void *poly, const void *ring, uint64_t prime, size_t nvars, size_t len, const uint64_t *exponents,
                const int64_t *sizes, const uint64_t *limbs) {
  fmpz c = 0;
  for (size_t i = 0; i < len; i++, exponents += nvars) {
    fmpz_set_ui_array(&c, limbs, labs(sizes[i]));
    limbs += labs(sizes[i]);
    if (sizes[i] < 0) fmpz_neg(&c, &c);
    if (!prime)
      fmpz_mpoly_push_term_fmpz_ui(poly, &c, exponents, ring);
    else if (fmpz_fdiv_ui(&c, prime))
      nmod_mpoly_push_term_ui_ui(poly, fmpz_fdiv_ui(&c, prime), exponents, ring);
  }
  fmpz_set_si(&c, 0);
}

// Writes the terms in the same layout, and returns the number of limbs.
size_t read_terms(const void *poly, const void *ring, uint64_t prime, size_t nvars, size_t len, uint64_t *exponents,
                  int64_t *sizes, uint64_t *limbs) {
  fmpz c = 0;
  size_t used = 0;
  for (size_t i = 0; i < len; i++, exponents += nvars) {
    (prime ? nmod_mpoly_get_term_exp_ui : fmpz_mpoly_get_term_exp_ui)(exponents, poly, i, ring);
    if (prime)
      fmpz_set_ui(&c, nmod_mpoly_get_term_coeff_ui(poly, i, ring));
    else
      fmpz_mpoly_get_term_coeff_fmpz(&c, poly, i, ring);
    int64_t size = fmpz_size(&c);
    sizes[i] = fmpz_sgn(&c) * size;
    fmpz_abs(&c, &c);
    fmpz_get_ui_array(limbs + used, size, &c);
    used += size;
  }
  fmpz_set_si(&c, 0);
  return used;
}
