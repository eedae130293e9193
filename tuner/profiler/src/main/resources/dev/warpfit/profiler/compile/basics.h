// Stands in for the headers whose device-side part is built into NVRTC, or nearly so.
#ifndef WARPFIT_BASICS_H
#define WARPFIT_BASICS_H

#ifndef NULL
#define NULL 0
#endif

typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
typedef long ssize_t;

namespace std {
using ::abs; using ::memcpy; using ::memset; using ::printf; using ::ptrdiff_t; using ::size_t;
}

#endif
