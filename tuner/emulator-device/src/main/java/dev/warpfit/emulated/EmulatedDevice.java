package dev.warpfit.emulated;

import dev.warpfit.BadInputException;
import dev.warpfit.WarpfitException;
import dev.warpfit.device.Device;
import dev.warpfit.device.DeviceFunction;
import dev.warpfit.device.DeviceQueue;
import dev.warpfit.device.KernelCode;
import dev.warpfit.device.KernelLaunch;
import dev.warpfit.device.Region;
import dev.warpfit.device.Stopwatch;
import dev.warpfit.emulator.Allocation;
import dev.warpfit.emulator.Contents;
import dev.warpfit.emulator.Counters;
import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.Memory;
import dev.warpfit.emulator.PtxException;
import dev.warpfit.hardware.GpuSpec;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;

/** The emulator as a device. It does one thing at a time, so all its streams are the same queue. */
final class EmulatedDevice implements Device {
  private static final int PIECE_BYTES = 1 << 20;

  private final EmulatorOptions options;
  private final Memory memory = new Memory();
  private final Map<Long, Allocation> allocations = new HashMap<>();

  private final DeviceQueue queue =
      new DeviceQueue() {
        @Override
        public void launch(KernelLaunch launch) {
          exclusively(() -> run(launch));
        }

        /** The emulator's speed says nothing about a GPU's, so it has no clock. */
        @Override
        public Optional<Stopwatch> launchTimed(KernelLaunch launch) {
          launch(launch);
          return Optional.empty();
        }

        @Override
        public void synchronize() {
          EmulatedDevice.this.synchronize();
        }

        @Override
        public void close() {}
      };

  EmulatedDevice(EmulatorOptions options) {
    this.options = options;
  }

  @Override
  public GpuSpec spec() {
    return options.gpu();
  }

  @Override
  public synchronized long allocate(String label, long bytes) {
    try {
      Allocation allocation = memory.allocate(label, bytes, Contents.ZEROS);
      allocations.put(allocation.address(), allocation);
      return allocation.address();
    } catch (KernelFault e) {
      throw new WarpfitException("cannot allocate " + label + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void free(long address) {
    exclusively(() -> memory.free(Objects.requireNonNull(allocations.remove(address))));
  }

  @Override
  public void write(long address, ByteBuffer source) {
    exclusively(() -> memory.write(address, source.duplicate()));
  }

  @Override
  public void read(long address, ByteBuffer target) {
    exclusively(() -> memory.read(address, target.duplicate()));
  }

  @Override
  public synchronized void copy(long targetAddress, long sourceAddress, long bytes) {
    for (long done = 0; done < bytes; done += PIECE_BYTES) {
      ByteBuffer piece = piece(bytes - done);
      read(sourceAddress + done, piece);
      write(targetAddress + done, piece);
    }
  }

  @Override
  public synchronized void zero(long address, long bytes) {
    for (long done = 0; done < bytes; done += PIECE_BYTES) {
      write(address + done, piece(bytes - done));
    }
  }

  @Override
  public DeviceFunction load(KernelCode code) {
    return new EmulatedFunction(code, memory);
  }

  @Override
  public DeviceQueue defaultQueue() {
    return queue;
  }

  @Override
  public DeviceQueue newQueue() {
    return queue;
  }

  @Override
  public DeviceQueue borrow(CUstream stream) {
    throw new BadInputException("the emulator cannot use a CUstream; use Gpu.newStream");
  }

  @Override
  public Region locate(CUdeviceptr pointer) {
    throw new BadInputException("the emulator cannot reach a CUdeviceptr; use a device array");
  }

  @Override
  public void synchronize() {
    exclusively(() -> {});
  }

  @Override
  public void close() {
    synchronize();
  }

  private void run(KernelLaunch launch) {
    Counters counters = ((EmulatedFunction) launch.function()).run(launch, options.run());
    options
        .listener()
        .accept(new EmulatedLaunch(launch.kernel(), launch.grid(), launch.block(), counters));
  }

  private synchronized void exclusively(Runnable work) {
    try {
      work.run();
    } catch (KernelFault | PtxException e) {
      throw new WarpfitException(String.valueOf(e.getMessage()), e);
    }
  }

  private static ByteBuffer piece(long bytesLeft) {
    return ByteBuffer.allocate((int) Math.min(bytesLeft, PIECE_BYTES));
  }
}
