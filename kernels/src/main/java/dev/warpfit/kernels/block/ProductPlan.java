package dev.warpfit.kernels.block;

/**
 * How a GPU computes one matrix product.
 *
 * @param slabs how many slabs the inner dimension is cut into (split-N); 1 leaves it whole
 * @param predictedMs the predicted time of all the product's launches
 */
public record ProductPlan(MatrixField.Algorithm algorithm, int slabs, double predictedMs) {}
