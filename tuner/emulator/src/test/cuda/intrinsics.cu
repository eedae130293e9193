// CUDA's exact intrinsics. The host has a plain definition of each, rounds with its own
// floating-point unit, and takes half and bfloat16 from the host code of NVIDIA's headers.
#include <cuda_bf16.h>
#include <cuda_fp16.h>
#include <fenv.h>

#include "cases.cuh"

#ifndef __CUDACC__
static u64 reversed(u64 x, int bits) {
  u64 r = 0;
  for (int i = 0; i < bits; i++) r |= (x >> i & 1) << (bits - 1 - i);
  return r;
}
template <class F>
static u32 eachByte(F make) {
  u32 r = 0;
  for (int i = 0; i < 4; i++) r |= (u32)(unsigned char)make(i) << 8 * i;
  return r;
}
static int byteOf(u64 x, int i) { return x >> 8 * i & 255; }
static int signedByteOf(u64 x, int i) { return (signed char)byteOf(x, i); }
static u64 joined(u64 high, u64 low) { return high << 32 | (u32)low; }
template <class T>
static T hidden(T value) {
  volatile T copy = value;
  return copy;
}
template <class F>
static u64 rounded(int mode, F compute) {
  fesetround(mode);
  const u64 result = word(hidden(compute()));
  fesetround(FE_TONEAREST);
  return result;
}
#endif

CASE(popc, EITHER(__popc(a) + 64 * __popcll(b), __builtin_popcount(a) + 64 * __builtin_popcountll(b)))
CASE(clz, EITHER(__clz(a) + 64 * __clzll(b), ((u32)a ? __builtin_clz(a) : 32) + 64 * (b ? __builtin_clzll(b) : 64)))
CASE(ffs, EITHER(__ffs(a) + 64 * __ffsll(b), __builtin_ffs(a) + 64 * __builtin_ffsll(b)))
CASE(brev, EITHER(__brev(a) ^ __brevll(b), reversed(a, 32) ^ reversed(b, 64)))
CASE(mulhi, EITHER(__mulhi(a, b), (int)((i64)(int)a * (int)b >> 32)))
CASE(umulhi, EITHER(__umulhi(a, b), (u64)(u32)a * (u32)b >> 32))
CASE(mul64hi, EITHER(__mul64hi(a, b), (__int128)(i64)a * (i64)b >> 64))
CASE(umul64hi, EITHER(__umul64hi(a, b), (unsigned __int128)a * b >> 64))
CASE(mul24, EITHER(__mul24(a, b), (int)(((i64)(a << 40) >> 40) * ((i64)(b << 40) >> 40))))
CASE(umul24, EITHER(__umul24(a, b), (u32)((a & 0xFFFFFF) * (b & 0xFFFFFF))))
CASE(sad, EITHER(__sad(a, b, c), (u32)(llabs((i64)(int)a - (int)b) + c)))
CASE(hadd, EITHER(__hadd((int)a, (int)b), (int)(((i64)(int)a + (int)b) >> 1)))
CASE(funnelLeft, EITHER(__funnelshift_l(a, b, c), joined(b, a) << (c & 31) >> 32))
CASE(funnelRight, EITHER(__funnelshift_rc(a, b, c % 40), (u32)(joined(b, a) >> (c % 40 > 32 ? 32 : c % 40))))
CASE(bytePerm, EITHER(__byte_perm(a, b, c), eachByte([=](int i) { return byteOf(joined(b, a), c >> 4 * i & 7); })))
CASE(dp4a, EITHER(__dp4a((int)a, (int)b, (int)c),
                  (int)(c + signedByteOf(a, 0) * signedByteOf(b, 0) + signedByteOf(a, 1) * signedByteOf(b, 1) +
                        signedByteOf(a, 2) * signedByteOf(b, 2) + signedByteOf(a, 3) * signedByteOf(b, 3))))
CASE(dp2a, EITHER(__dp2a_hi((u32)a, (u32)b, (u32)c),
                  (u32)(c + (a & 0xFFFF) * byteOf(b, 2) + (a >> 16 & 0xFFFF) * byteOf(b, 3))))
CASE(vadd4, EITHER(__vadd4(a, b), eachByte([=](int i) { return byteOf(a, i) + byteOf(b, i); })))
CASE(vaddus4, EITHER(__vaddus4(a, b), eachByte([=](int i) { return (int)fmin(255, byteOf(a, i) + byteOf(b, i)); })))
CASE(vabsdiffu4, EITHER(__vabsdiffu4(a, b), eachByte([=](int i) { return abs(byteOf(a, i) - byteOf(b, i)); })))
CASE(vmaxs4, EITHER(__vmaxs4(a, b), eachByte([=](int i) { return (int)fmax(signedByteOf(a, i), signedByteOf(b, i)); })))
CASE(vcmpgtu4, EITHER(__vcmpgtu4(a, b), eachByte([=](int i) { return -(byteOf(a, i) > byteOf(b, i)); })))
CASE(vavgu4, EITHER(__vavgu4(a, b), eachByte([=](int i) { return (byteOf(a, i) + byteOf(b, i) + 1) / 2; })))
CASE(vsadu4, EITHER(__vsadu4(a, b), abs(byteOf(a, 0) - byteOf(b, 0)) + abs(byteOf(a, 1) - byteOf(b, 1)) +
                                        abs(byteOf(a, 2) - byteOf(b, 2)) + abs(byteOf(a, 3) - byteOf(b, 3))))
CASE(saturate, EITHER(__saturatef(f(a)), f(a) > 0 ? fminf(f(a), 1) : 0.f))
CASE(floatToInt, EITHER(__float2int_rd(f(a)), f(a) != f(a) ? 0 : (int)fmax(-0x1p31, fmin(0x1p31 - 1, floor(f(a))))))
CASE(floatToUnsigned, EITHER(__float2uint_ru(f(a)), (u32)fmin(0x1p32 - 1, fmax(0, ceil(f(a))))))

#define DIRECTED(name, suffix, mode, arguments, ...) \
  CASE(name##suffix, EITHER(__##name##suffix arguments, rounded(mode, [=] { return __VA_ARGS__; })))
#define EVERY_DIRECTION(name, ...)                   \
  DIRECTED(name, _rn, FE_TONEAREST, __VA_ARGS__)     \
  DIRECTED(name, _rz, FE_TOWARDZERO, __VA_ARGS__)    \
  DIRECTED(name, _rd, FE_DOWNWARD, __VA_ARGS__)      \
  DIRECTED(name, _ru, FE_UPWARD, __VA_ARGS__)

EVERY_DIRECTION(fadd, (f(a), f(b)), hidden(f(a)) + f(b))
EVERY_DIRECTION(fsub, (f(a), f(b)), hidden(f(a)) - f(b))
EVERY_DIRECTION(fmul, (f(a), f(b)), hidden(f(a)) * f(b))
EVERY_DIRECTION(fdiv, (f(a), f(b)), hidden(f(a)) / f(b))
EVERY_DIRECTION(frcp, (f(a)), 1 / hidden(f(a)))
EVERY_DIRECTION(fsqrt, (f(a)), sqrtf(hidden(f(a))))
EVERY_DIRECTION(fmaf, (f(a), f(b), f(c)), fmaf(hidden(f(a)), f(b), f(c)))
EVERY_DIRECTION(dadd, (d(a), d(b)), hidden(d(a)) + d(b))
EVERY_DIRECTION(dsub, (d(a), d(b)), hidden(d(a)) - d(b))
EVERY_DIRECTION(dmul, (d(a), d(b)), hidden(d(a)) * d(b))
EVERY_DIRECTION(ddiv, (d(a), d(b)), hidden(d(a)) / d(b))
EVERY_DIRECTION(drcp, (d(a)), 1 / hidden(d(a)))
EVERY_DIRECTION(dsqrt, (d(a)), sqrt(hidden(d(a))))
EVERY_DIRECTION(fma, (d(a), d(b), d(c)), fma(hidden(d(a)), d(b), d(c)))
EVERY_DIRECTION(double2float, (d(a)), (float)hidden(d(a)))
EVERY_DIRECTION(int2float, (a), (float)hidden((int)a))
EVERY_DIRECTION(ll2float, (a), (float)hidden((i64)a))
EVERY_DIRECTION(ull2float, (a), (float)(long double)hidden(a))
EVERY_DIRECTION(ll2double, (a), (double)hidden((i64)a))
EVERY_DIRECTION(ull2double, (a), (double)hidden((long double)a))

PORTABLE __half h(u64 bits) { return as<__half>((unsigned short)(bits >> 48)); }
PORTABLE __half2 h2(u64 bits) { return as<__half2>((u32)(bits >> 32)); }
PORTABLE __nv_bfloat16 bf(u64 bits) { return as<__nv_bfloat16>((unsigned short)(bits >> 48)); }
PORTABLE u64 both(__half2 x) { return word(__low2float(x)) << 32 ^ word(__high2float(x)); }

CASE(halfToFloat, __half2float(h(a)))
CASE(halfNearest, (float)__float2half_rn(f(a)))
CASE(halfZero, (float)__float2half_rz(f(a)))
CASE(halfDown, (float)__float2half_rd(mild(a) * mild(b) * 1e-5f))
CASE(halfUp, (float)__float2half_ru(mild(a) * 1e4f))
CASE(halfFromDouble, (float)__double2half(d(a)))
CASE(halfFromInt, (float)__int2half_rn((int)a >> 14))
CASE(halfToInt, __half2int_rz(h(a)))
CASE(halfAdd, (float)__hadd(h(a), h(b)))
CASE(halfMultiply, (float)__hmul(h(a), h(b)))
CASE(halfSaturate, (float)__hsub_sat(h(a), h(b)) + 0.f)
CASE(halfFma, (float)EITHER(__hfma(h(a), h(b), h(c)), __double2half(fma((float)h(a), (float)h(b), (double)(float)h(c)))))
CASE(halfMax, (float)__hmax(h(a), __hneg(__habs(h(b)))))
CASE(halfCompare, __hlt(h(a), h(b)) | __hgeu(h(a), h(c)) << 1 | __hisnan(h(b)) << 2)
CASE(pairPack, both(__floats2half2_rn(mild(a), f(b))))
CASE(pairArithmetic, both(__hsub2(__hmul2_rn(h2(a), h2(b)), __lowhigh2highlow(h2(c)))))
CASE(pairCompare, both(__hgt2(h2(a), h2(b))) ^ __hne2_mask(h2(a), h2(c)))
CASE(bfloatNearest, (float)__float2bfloat16(f(a)))
CASE(bfloatZero, (float)__float2bfloat16_rz(f(a)))
CASE(bfloatAdd, (float)__hadd(bf(a), bf(b)))
CASE(bfloatMultiply, (float)__hmul(bf(a), bf(b)))
CASE(bfloatMin, (float)__hmin(bf(a), bf(b)))
CASE(bfloatPack, __high2float(__floats2bfloat162_rn(f(a), f(b))))
