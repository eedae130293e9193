// Streams and events. Work ends as soon as it is queued, unless "events_pending" says otherwise.
#include "driver.h"

bool isStream(CUstream stream) { return stream == nullptr || state().streams.count(stream); }

CUresult cuStreamCreate(CUstream* stream, unsigned flags) {
  ENTER(healthyContext);
  REQUIRE(flags <= CU_STREAM_NON_BLOCKING, CUDA_ERROR_INVALID_VALUE);
  *stream = new CUstream_st{flags};
  state().streams.insert(*stream);
  return CUDA_SUCCESS;
}

CUresult cuStreamDestroy(CUstream stream) {
  ENTER(context);
  REQUIRE(state().streams.erase(stream), CUDA_ERROR_INVALID_HANDLE);
  delete stream;
  return state().fault;
}

CUresult cuStreamSynchronize(CUstream stream) {
  ENTER(healthyContext);
  REQUIRE(isStream(stream), CUDA_ERROR_INVALID_HANDLE);
  record("wait stream");
  return CUDA_SUCCESS;
}

CUresult cuStreamIsCapturing(CUstream stream, CUstreamCaptureStatus* status) {
  ENTER(healthyContext);
  REQUIRE(isStream(stream), CUDA_ERROR_INVALID_HANDLE);
  *status = setting("capturing") ? CU_STREAM_CAPTURE_STATUS_ACTIVE : CU_STREAM_CAPTURE_STATUS_NONE;
  return CUDA_SUCCESS;
}

CUresult cuEventCreate(CUevent* event, unsigned flags) {
  ENTER(healthyContext);
  REQUIRE(!(flags & CU_EVENT_DISABLE_TIMING), CUDA_ERROR_INVALID_VALUE);
  *event = new CUevent_st;
  state().events.insert(*event);
  return CUDA_SUCCESS;
}

CUresult cuEventDestroy(CUevent event) {
  ENTER(context);
  REQUIRE(state().events.erase(event), CUDA_ERROR_INVALID_HANDLE);
  delete event;
  return state().fault;
}

// A fault takes time to surface, so recording straight after the launch still succeeds.
CUresult cuEventRecord(CUevent event, CUstream stream) {
  ENTER(context);
  REQUIRE(state().events.count(event) && isStream(stream), CUDA_ERROR_INVALID_HANDLE);
  *event = {true, state().clockMs};
  return CUDA_SUCCESS;
}

CUresult cuEventQuery(CUevent event) {
  ENTER(healthyContext);
  REQUIRE(state().events.count(event), CUDA_ERROR_INVALID_HANDLE);
  REQUIRE(!setting("capturing"), CUDA_ERROR_CAPTURED_EVENT);
  return setting("events_pending") ? CUDA_ERROR_NOT_READY : CUDA_SUCCESS;
}

CUresult cuEventSynchronize(CUevent event) {
  ENTER(healthyContext);
  REQUIRE(state().events.count(event), CUDA_ERROR_INVALID_HANDLE);
  record("wait event");
  return CUDA_SUCCESS;
}

CUresult cuEventElapsedTime(float* milliseconds, CUevent start, CUevent end) {
  ENTER(healthyContext);
  REQUIRE(state().events.count(start) && state().events.count(end), CUDA_ERROR_INVALID_HANDLE);
  REQUIRE(start->recorded && end->recorded, CUDA_ERROR_INVALID_HANDLE);
  REQUIRE(!setting("events_pending"), CUDA_ERROR_NOT_READY);
  *milliseconds = end->atMs - start->atMs;
  return CUDA_SUCCESS;
}
