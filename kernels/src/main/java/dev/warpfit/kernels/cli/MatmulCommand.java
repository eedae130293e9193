package dev.warpfit.kernels.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.block.MatrixField;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code run matmul}. */
@Command(
    name = "matmul",
    description = "Prints the product of two matrices, one row a line, mod P.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class MatmulCommand extends BinaryCommand {
  @Option(
      names = "--prime",
      paramLabel = "P",
      required = true,
      converter = Integers.class,
      description = "The modulus: any odd number from 3 up to 1024 bits.")
  private BigInteger prime;

  @Option(
      names = "--algorithm",
      paramLabel = "naive|winograd",
      description = "The GPU's method. Default: the one predicted to be faster.")
  private MatrixField.@Nullable Algorithm algorithm;

  @Override
  void compute(Backend backend) {
    MatrixField field = MatrixField.modulo(backend, prime);
    BigInteger[][] a = NumberFile.read(left).requireResidues(prime).matrix();
    BigInteger[][] b = NumberFile.read(right).requireResidues(prime).matrix();
    if (a[0].length != b.length) {
      throw new BadInputException(
          "the shapes do not match: "
              + left
              + " is "
              + shape(a)
              + " and "
              + right
              + " is "
              + shape(b)
              + ", but the first must have as many columns as the second has rows");
    }
    NumberFile.print((algorithm == null ? field : field.using(algorithm)).multiply(a, b), out());
  }

  private static String shape(BigInteger[][] matrix) {
    return matrix.length + " x " + matrix[0].length;
  }
}
