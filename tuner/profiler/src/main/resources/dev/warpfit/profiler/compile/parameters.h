// Writes the C++ type of each of a kernel's parameters into the PTX, as a comment. Every name has
// a prefix, because the user's macros are in force here.
template <class warpfit_T> struct warpfit_kind { enum { warpfit_code = 0 }; };
#define WARPFIT_KIND(type, real) \
  template <> struct warpfit_kind<type> { enum { warpfit_code = 16 * real + sizeof(type) }; };
WARPFIT_KIND(short, 0) WARPFIT_KIND(unsigned short, 0)
WARPFIT_KIND(int, 0) WARPFIT_KIND(unsigned, 0)
WARPFIT_KIND(long, 0) WARPFIT_KIND(unsigned long, 0)
WARPFIT_KIND(long long, 0) WARPFIT_KIND(unsigned long long, 0)
WARPFIT_KIND(float, 1) WARPFIT_KIND(double, 1)
template <class warpfit_T> struct warpfit_kind<const warpfit_T> : warpfit_kind<warpfit_T> {};
template <class warpfit_T> struct warpfit_kind<warpfit_T*> {
  enum { warpfit_code = 32 | warpfit_kind<warpfit_T>::warpfit_code };
};

template <int warpfit_code> __device__ __forceinline__ int warpfit_note() {
  asm volatile("// warpfit parameter %0" ::"n"(warpfit_code));
  return 0;
}

template <class... warpfit_T> __device__ __forceinline__ void warpfit_note_all(void (*)(warpfit_T...)) {
  const int warpfit_in_order[] = {0, warpfit_note<warpfit_kind<warpfit_T>::warpfit_code>()...};
}
