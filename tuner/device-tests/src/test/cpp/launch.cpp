// Launches: checked against the limits, logged, and charged to an invented clock.
#include <unistd.h>

#include <cmath>
#include <condition_variable>
#include <cstdio>
#include <sstream>

#include "driver.h"

// Holds each launch until "meeting_threads" of them are inside the driver at once.
static bool meetOtherThreads() {
  static std::condition_variable_any arrival;
  state().launchesEntered++;
  arrival.notify_all();
  return arrival.wait_for(stateMutex(), std::chrono::minutes(1),
                          [] { return state().launchesEntered >= setting("meeting_threads"); });
}

static std::string hex(CUfunction function, void** parameters) {
  std::string text;
  for (size_t i = 0; i < function->parameterBytes.size(); i++) {
    text += i ? "," : "";
    for (size_t j = 0; j < function->parameterBytes[i]; j++) {
      char digits[3];
      std::snprintf(digits, sizeof digits, "%02x", static_cast<unsigned char*>(parameters[i])[j]);
      text += digits;
    }
  }
  return text;
}

CUresult cuLaunchKernel(CUfunction function, unsigned gridX, unsigned gridY, unsigned gridZ,
                        unsigned blockX, unsigned blockY, unsigned blockZ, unsigned sharedBytes,
                        CUstream stream, void** parameters, void** extra) {
  ENTER(healthyContext);
  const uint64_t threads = uint64_t{blockX} * blockY * blockZ;
  const uint64_t registers = (threads + 31) / 32 * ((setting("registers") + 7) / 8 * 256);
  REQUIRE(state().functions.count(function) && isStream(stream), CUDA_ERROR_INVALID_HANDLE);
  REQUIRE(threads >= 1 && threads <= 1024 && blockZ <= 64, CUDA_ERROR_INVALID_VALUE);
  REQUIRE(gridX >= 1 && gridY >= 1 && gridZ >= 1, CUDA_ERROR_INVALID_VALUE);
  REQUIRE(gridX <= INT32_MAX && gridY <= 65535 && gridZ <= 65535, CUDA_ERROR_INVALID_VALUE);
  REQUIRE(long{sharedBytes} <= function->allowedDynamicSharedBytes, CUDA_ERROR_INVALID_VALUE);
  REQUIRE(registers <= kRegistersPerBlock, CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES);
  REQUIRE(!extra && (parameters || function->parameterBytes.empty()), CUDA_ERROR_INVALID_VALUE);
  REQUIRE(meetOtherThreads(), CUDA_ERROR_UNKNOWN);

  std::ostringstream line;
  line << "launch " << function->name << " grid=" << gridX << ',' << gridY << ',' << gridZ
       << " block=" << blockX << ',' << blockY << ',' << blockZ << " shared=" << sharedBytes
       << " stream=" << (!stream ? "default" : stream->flags ? "non-blocking" : "blocking")
       << " parameters=" << hex(function, parameters);
  record(line.str());

  if (blockX == setting("crashing_block_x")) _exit(70);
  while (blockX == setting("hanging_block_x")) pause();
  state().clockMs += 1 + std::fabs(std::log2(double(blockX) / setting("fastest_block_x"))) / 4;
  if (blockX == setting("faulting_block_x")) {
    state().fault = CUDA_ERROR_ILLEGAL_ADDRESS;
  } else {
    state().fault =
        imitate(function, uint64_t{gridX} * blockX, uint64_t{gridY} * blockY, parameters);
  }
  return CUDA_SUCCESS;
}
