package dev.warpfit.suite.cli;

import dev.warpfit.program.ProgramFile;
import dev.warpfit.program.Programs;
import dev.warpfit.suite.Invocation;
import dev.warpfit.suite.ToyKernel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A directory with the program {@code toy} and a table of its times, and commands that use it. */
abstract class ToyWorkspace {
  static final String TIMES =
      """
      gpu,kernel,n,bx,by,time_ms
      a100,toy,1000,64,1,4
      a100,toy,1000,16,16,2
      a100,toy,1000,32,8,3
      a100,toy,1000,32,32,5
      a100,toy,1000,8,4,16
      a100,toy,2000,16,16,4
      a100,toy,2000,32,8,24
      a100,toy,2000,32,32,10
      a100,toy,2000,8,4,8
      """;

  @TempDir Path dir;
  Path times;

  @BeforeEach
  void fillDirectory() throws IOException {
    store("toy");
    times = write("times.csv", TIMES);
  }

  void store(String name) {
    ProgramFile.write(ToyKernel.named(name), Programs.fileOf(name, dir));
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  Invocation tuner(Object... words) {
    return Invocation.of(Stream.concat(Stream.of(words), Stream.of("--profiles", dir)).toArray());
  }
}
