package dev.warpfit.devicetests;

import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(StandIn.class)
class StandInContractTest extends CudaContract {}
