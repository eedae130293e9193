package dev.warpfit.suite.refinement;

import dev.warpfit.Dim3;
import dev.warpfit.device.Device;
import dev.warpfit.device.DeviceFunction;
import dev.warpfit.device.DeviceQueue;
import dev.warpfit.device.KernelCode;
import dev.warpfit.device.KernelLaunch;
import dev.warpfit.device.Region;
import dev.warpfit.device.Stopwatch;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.program.Resources;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;

/**
 * A device with no memory, on which each block takes its recorded time.
 *
 * @param launchedMs gets the time of every launch
 */
record RecordedGpu(GpuSpec spec, Map<Dim3, Double> timesMs, List<Double> launchedMs)
    implements Device, DeviceQueue, DeviceFunction {

  private record Reading(double milliseconds) implements Stopwatch {
    @Override
    public OptionalDouble poll() {
      return OptionalDouble.of(milliseconds);
    }

    @Override
    public double await() {
      throw new AssertionError("refinement must never wait");
    }

    @Override
    public void close() {}
  }

  @Override
  public void launch(KernelLaunch launch) {
    launchedMs.add(timesMs.get(launch.block()));
  }

  @Override
  public Optional<Stopwatch> launchTimed(KernelLaunch launch) {
    launch(launch);
    return Optional.of(new Reading(timesMs.get(launch.block())));
  }

  @Override
  public long allocate(String label, long bytes) {
    return 0;
  }

  @Override
  public DeviceFunction load(KernelCode code) {
    return this;
  }

  @Override
  public DeviceQueue defaultQueue() {
    return this;
  }

  @Override
  public Optional<Resources> resources() {
    return Optional.empty();
  }

  @Override
  public Optional<Region> symbol(String name) {
    return Optional.empty();
  }

  @Override
  public void free(long address) {}

  @Override
  public void close() {}

  @Override
  public void write(long address, ByteBuffer source) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void read(long address, ByteBuffer target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void copy(long targetAddress, long sourceAddress, long bytes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void zero(long address, long bytes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public DeviceQueue newQueue() {
    throw new UnsupportedOperationException();
  }

  @Override
  public DeviceQueue borrow(CUstream stream) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Region locate(CUdeviceptr pointer) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void synchronize() {
    throw new UnsupportedOperationException();
  }
}
