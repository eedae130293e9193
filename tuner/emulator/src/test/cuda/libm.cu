// The mathematical library and the fast intrinsics, which must come close to the host's long double.
#include "cases.cuh"

#define X ((long double)mild(a))
#define Y ((long double)mild(b))
#define WITH_HOST(name, host, ...)                                                  \
  CASE(name##_single, EITHER(([=] { float x = mild(a), y = mild(b); return name##f(__VA_ARGS__); }()), (float)(host))) \
  CASE(name##_double, EITHER(([=] { double x = mild(a), y = mild(b); return name(__VA_ARGS__); }()), (double)(host)))
#define UNARY(name) WITH_HOST(name, name##l(X), x)
#define BINARY(name) WITH_HOST(name, name##l(X, Y), x, y)
#define FAST(name, device, host) CASE(name##_fast, EITHER(device, (float)(host)))

UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan)
UNARY(sinh) UNARY(cosh) UNARY(tanh) UNARY(asinh) UNARY(acosh) UNARY(atanh)
UNARY(exp) UNARY(exp2) UNARY(exp10) UNARY(expm1)
UNARY(log) UNARY(log2) UNARY(log10) UNARY(log1p) UNARY(logb)
UNARY(cbrt) UNARY(erf) UNARY(erfc) UNARY(tgamma) UNARY(lgamma) UNARY(round) UNARY(nearbyint)
UNARY(j0) UNARY(j1) UNARY(y0) UNARY(y1)
BINARY(atan2) BINARY(hypot) BINARY(remainder) BINARY(fdim) BINARY(fmin) BINARY(nextafter)
WITH_HOST(pow, powl(fabsl(X), Y), fabs(x), y)
WITH_HOST(ldexp, ldexpl(X, (int)Y), x, (int)y)
WITH_HOST(rsqrt, 1 / sqrtl(X), x)
WITH_HOST(rcbrt, 1 / cbrtl(X), x)
WITH_HOST(rhypot, 1 / hypotl(X, Y), x, y)
WITH_HOST(norm3d, sqrtl(2 * X * X + Y * Y), x, y, x)
WITH_HOST(sinpi, sinl(X * M_PIl), x)
WITH_HOST(cospi, cosl(X * M_PIl), x)
WITH_HOST(normcdf, erfcl(-X / sqrtl(2)) / 2, x)
WITH_HOST(erfcx, expl(X * X) * erfcl(X), x)
CASE(erfinv_double, EITHER(erfinv(erf(mild(a) / 8.)), mild(a) / 8.))

// Large arguments take the slow reduction, with its table and local array.
CASE(hugeSine_single, EITHER(sinf(f(a)), (float)sinl(f(a))))
CASE(hugeCosine_double, EITHER(cos(d(a)), (double)cosl(d(a))))

FAST(sin, __sinf(mild(a)), sinl(X))
FAST(cos, __cosf(mild(a)), cosl(X))
FAST(tan, __tanf(mild(a)), tanl(X))
FAST(exp, __expf(mild(a)), expl(X))
FAST(exp10, __exp10f(mild(a)), exp10l(X))
FAST(log, __logf(mild(a)), logl(X))
FAST(log2, __log2f(mild(a)), log2l(X))
FAST(pow, __powf(fabsf(mild(a)), mild(b)), powl(fabsl(X), Y))
FAST(divide, __fdividef(mild(a), mild(b)), X / Y)
FAST(rsqrt, __frsqrt_rn(mild(a)), 1 / sqrtl(X))
