package dev.warpfit.kernels.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.Subcommand;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.fft.FermatField;
import dev.warpfit.kernels.fft.FermatPrime;
import dev.warpfit.kernels.fft.FermatVector;
import dev.warpfit.kernels.fft.ProductAlgorithm;
import java.math.BigInteger;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code run fft}. */
@Command(name = "fft", description = "Transforms a vector modulo the prime R^K + 1.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class FftCommand implements Subcommand {
  @Spec private CommandSpec spec;
  @Mixin private BackendOption on;

  @Option(
      names = "--radix",
      required = true,
      paramLabel = "R",
      converter = Integers.class,
      description = "An even number below 2^64.")
  private BigInteger radix;

  @Option(
      names = "--digits",
      required = true,
      paramLabel = "K",
      description = "A power of two up to " + FermatPrime.MAX_DIGITS + ".")
  private int digits;

  @Option(names = "--inverse", description = "Undoes the transform.")
  private boolean inverse;

  @Option(
      names = "--algorithm",
      paramLabel = "plain|ntt",
      description = "How the GPU multiplies residues. Default: the way predicted to be faster.")
  private ProductAlgorithm algorithm = ProductAlgorithm.FASTEST;

  @Parameters(paramLabel = "IN", description = "A file of residues, one a line; a power of two.")
  private Path input;

  @Override
  public String parent() {
    return "run";
  }

  @Override
  public void run() {
    FermatPrime prime = FermatPrime.of(radix, digits);
    BigInteger[] values = NumberFile.read(input).requireResidues(prime.modulus()).vector();
    try {
      prime.requireTransformLength(values.length);
    } catch (BadInputException e) {
      throw new BadInputException(input + ": " + e.getMessage(), e);
    }
    try (Backend backend = on.open(spec.commandLine().getErr());
        FermatField field = FermatField.on(backend, prime);
        FermatVector x = field.vector(values);
        FermatVector result =
            inverse ? field.inverseTransform(x, algorithm) : field.transform(x, algorithm)) {
      NumberFile.print(result.toBigIntegers(), spec.commandLine().getOut());
    }
  }
}
