package dev.warpfit.devicetests;

import static jcuda.driver.JCudaDriver.cuCtxGetCurrent;
import static jcuda.driver.JCudaDriver.cuCtxPopCurrent;
import static jcuda.driver.JCudaDriver.cuCtxPushCurrent;
import static jcuda.driver.JCudaDriver.cuDeviceGet;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRelease;
import static jcuda.driver.JCudaDriver.cuDevicePrimaryCtxRetain;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemFree;
import static jcuda.driver.JCudaDriver.cuMemcpyDtoH;
import static jcuda.driver.JCudaDriver.cuMemcpyHtoD;
import static jcuda.driver.JCudaDriver.cuStreamCreate;
import static jcuda.driver.JCudaDriver.cuStreamDestroy;
import static jcuda.driver.JCudaDriver.cuStreamSynchronize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.DeviceFloats;
import dev.warpfit.Gpu;
import dev.warpfit.GpuStream;
import dev.warpfit.Kernel;
import dev.warpfit.Refinement;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import org.junit.jupiter.api.Test;

/** What a device behind JCuda adds to the contract. */
abstract class CudaContract extends DeviceContract {
  @Override
  Gpu open() {
    return Gpu.open();
  }

  @Test
  void launchesOnTheCallersOwnPointerAndStream() {
    CUdevice device = new CUdevice();
    CUcontext context = new CUcontext();
    CUdeviceptr memory = new CUdeviceptr();
    CUstream stream = new CUstream();
    float[] values = {1, 2, 3, 4};
    assertThat(
            new int[] {
              cuDeviceGet(device, 0),
              cuDevicePrimaryCtxRetain(context, device),
              cuCtxPushCurrent(context),
              cuMemAlloc(memory, 16),
              cuMemcpyHtoD(memory, Pointer.to(values), 16),
              cuStreamCreate(stream, 0)
            })
        .containsOnly(0);

    try (GpuStream borrowed = gpu.borrow(stream)) {
      Kernel scale = gpu.load(Scale.program()).on(borrowed);
      scale.launch(gpu.borrow(memory, 8), memory.withByteOffset(8), 10f, 2);
      assertThatThrownBy(() -> scale.launch(memory, memory.withByteOffset(8), 10f, 3))
          .hasMessageContaining("out has 2 elements, and needs 3");
    }
    gpu.close();

    assertThat(
            new int[] {
              cuStreamSynchronize(stream),
              cuMemcpyDtoH(Pointer.to(values), memory, 16),
              cuStreamDestroy(stream),
              cuMemFree(memory),
              cuCtxPopCurrent(new CUcontext()),
              cuDevicePrimaryCtxRelease(device)
            })
        .containsOnly(0);
    assertThat(values).containsExactly(1, 2, 10, 20);
  }

  @Test
  void leavesTheThreadsCurrentContextAlone() {
    gpu.floats(1).download();
    CUcontext current = new CUcontext();
    assertThat(cuCtxGetCurrent(current)).isZero();
    assertThat(current).isEqualTo(new CUcontext());
  }

  @Test
  void timesALaunchWithEvents() {
    DeviceFloats data = gpu.floats(1 << 16);
    assertThat(gpu.load(Scale.program()).time(data, data, 2f, 1 << 16).orElseThrow())
        .isBetween(1e-4, 1e3);
  }

  @Test
  void refinementSettlesWithinTheApplicationsOwnCalls() {
    Refinement refinement = new Refinement();
    Kernel scale = gpu.load(Scale.program()).withRefinement(refinement);
    DeviceFloats data = gpu.floats(5000);
    for (int call = 0; call < 24; call++) {
      scale.launch(data, data, 1f, 5000);
    }
    gpu.synchronize();
    assertThat(refinement.settledRanges()).isOne();
  }

  @Test
  void theAttachedGpuIsTheOneThatOpens() {
    assertThat(Gpu.attached()).contains(gpu.spec());
  }
}
