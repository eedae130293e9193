package dev.warpfit.cuda;

import static jcuda.driver.CUresult.CUDA_SUCCESS;

import dev.warpfit.Dim3;
import dev.warpfit.device.DeviceQueue;
import dev.warpfit.device.KernelLaunch;
import dev.warpfit.device.Stopwatch;
import java.util.Optional;
import jcuda.Pointer;
import jcuda.driver.CUstream;
import jcuda.driver.CUstreamCaptureStatus;
import jcuda.driver.JCudaDriver;

/** A CUDA stream, which is destroyed on closing if it is {@code owned}. */
record CudaQueue(PrimaryContext context, CUstream stream, boolean owned) implements DeviceQueue {
  @Override
  public void launch(KernelLaunch launch) {
    send(launch, prepare(launch));
  }

  @Override
  public Optional<Stopwatch> launchTimed(KernelLaunch launch) {
    Pointer parameters = prepare(launch);
    EventPair events = new EventPair(context);
    boolean timed = false;
    try {
      boolean started = !isCapturing() && events.start(stream);
      send(launch, parameters);
      timed = started && events.stop(stream);
      return timed ? Optional.of(events) : Optional.empty();
    } finally {
      if (!timed) {
        events.close();
      }
    }
  }

  @Override
  public void synchronize() {
    context.check("a launch failed", () -> JCudaDriver.cuStreamSynchronize(stream));
  }

  @Override
  public void close() {
    if (owned) {
      context.release("cannot destroy a stream", () -> JCudaDriver.cuStreamDestroy(stream));
    }
  }

  /** Does the host's share of a launch, so that it does not fall between two events. */
  private static Pointer prepare(KernelLaunch launch) {
    ((CudaFunction) launch.function()).allowDynamicShared(launch.dynamicSharedBytes());
    return Parameters.stage(launch.parameters());
  }

  private void send(KernelLaunch launch, Pointer parameters) {
    Dim3 grid = launch.grid();
    Dim3 block = launch.block();
    context.check(
        "the driver refused the launch",
        () ->
            JCudaDriver.cuLaunchKernel(
                ((CudaFunction) launch.function()).handle(),
                grid.x(),
                grid.y(),
                grid.z(),
                block.x(),
                block.y(),
                block.z(),
                launch.dynamicSharedBytes(),
                stream,
                parameters,
                null));
    context.launched(launch);
  }

  /** A launch that is captured into a graph does not run now, and querying it ends the capture. */
  private boolean isCapturing() {
    int[] status = {0};
    return context.code(() -> JCudaDriver.cuStreamIsCapturing(stream, status)) != CUDA_SUCCESS
        || status[0] != CUstreamCaptureStatus.CU_STREAM_CAPTURE_STATUS_NONE;
  }
}
