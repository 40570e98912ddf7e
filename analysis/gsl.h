/* What lutc uses of the GNU Scientific Library. */
#ifndef ANALYSIS_GSL_H
#define ANALYSIS_GSL_H

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_qrng.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <gsl/gsl_statistics_double.h>

#include "lutlib/base/on_demand.h"

#define gsl_blas_dnrm2 ON_DEMAND(LIBRARY_GSL, gsl_blas_dnrm2)
#define gsl_blas_dsyr ON_DEMAND(LIBRARY_GSL, gsl_blas_dsyr)
#define gsl_linalg_cholesky_decomp1 ON_DEMAND(LIBRARY_GSL, gsl_linalg_cholesky_decomp1)
#define gsl_linalg_cholesky_invert ON_DEMAND(LIBRARY_GSL, gsl_linalg_cholesky_invert)
#define gsl_matrix_add_diagonal ON_DEMAND(LIBRARY_GSL, gsl_matrix_add_diagonal)
#define gsl_matrix_get ON_DEMAND(LIBRARY_GSL, gsl_matrix_get)
#define gsl_matrix_view_array ON_DEMAND(LIBRARY_GSL, gsl_matrix_view_array)
#define gsl_multifit_nlinear_alloc ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_alloc)
#define gsl_multifit_nlinear_default_parameters                                                    \
    ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_default_parameters)
#define gsl_multifit_nlinear_free ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_free)
#define gsl_multifit_nlinear_init ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_init)
#define gsl_multifit_nlinear_iterate ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_iterate)
#define gsl_multifit_nlinear_position ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_position)
#define gsl_multifit_nlinear_residual ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_residual)
#define gsl_multifit_nlinear_scale_levenberg                                                       \
    ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_scale_levenberg)
#define gsl_multifit_nlinear_trust ON_DEMAND(LIBRARY_GSL, gsl_multifit_nlinear_trust)
#define gsl_qrng_alloc ON_DEMAND(LIBRARY_GSL, gsl_qrng_alloc)
#define gsl_qrng_free ON_DEMAND(LIBRARY_GSL, gsl_qrng_free)
#define gsl_qrng_get ON_DEMAND(LIBRARY_GSL, gsl_qrng_get)
#define gsl_qrng_sobol ON_DEMAND(LIBRARY_GSL, gsl_qrng_sobol)
#define gsl_ran_gaussian ON_DEMAND(LIBRARY_GSL, gsl_ran_gaussian)
#define gsl_rng_alloc ON_DEMAND(LIBRARY_GSL, gsl_rng_alloc)
#define gsl_rng_free ON_DEMAND(LIBRARY_GSL, gsl_rng_free)
#define gsl_rng_mt19937 ON_DEMAND(LIBRARY_GSL, gsl_rng_mt19937)
#define gsl_rng_set ON_DEMAND(LIBRARY_GSL, gsl_rng_set)
#define gsl_rng_taus2 ON_DEMAND(LIBRARY_GSL, gsl_rng_taus2)
#define gsl_rng_uniform ON_DEMAND(LIBRARY_GSL, gsl_rng_uniform)
#define gsl_rng_uniform_int ON_DEMAND(LIBRARY_GSL, gsl_rng_uniform_int)
#define gsl_set_error_handler ON_DEMAND(LIBRARY_GSL, gsl_set_error_handler)
#define gsl_set_error_handler_off ON_DEMAND(LIBRARY_GSL, gsl_set_error_handler_off)
#define gsl_stats_median ON_DEMAND(LIBRARY_GSL, gsl_stats_median)
#define gsl_vector_get ON_DEMAND(LIBRARY_GSL, gsl_vector_get)
#define gsl_vector_set ON_DEMAND(LIBRARY_GSL, gsl_vector_set)
#define gsl_vector_view_array ON_DEMAND(LIBRARY_GSL, gsl_vector_view_array)

#endif
