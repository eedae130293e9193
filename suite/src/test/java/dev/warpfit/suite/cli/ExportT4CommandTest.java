package dev.warpfit.suite.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.warpfit.suite.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExportT4CommandTest extends ToyWorkspace {
  private String predicted() {
    return tuner("export", "t4", "toy", "n=1000", "--gpu", "a100", "--predicted").result();
  }

  private String recorded() {
    return tuner("export", "t4", "toy", "n=1000", "--measured", times).result();
  }

  @Test
  void validatesAgainstThePublishedSchema() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(SharedData.file("kernel-tuner/t4-schema.json")));
    assertThat(schema.validate(predicted(), InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(recorded(), InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(predicted().replace("\"correct\"", "\"fine\""), InputFormat.JSON))
        .isNotEmpty();
  }

  @Test
  void listsTheShapesBestFirstAndThenTheRejected() throws IOException {
    JsonNode results = new ObjectMapper().readTree(predicted()).get("results");
    assertThat(results).hasSize(7);
    assertThat(results.at("/0/configuration"))
        .hasToString("{\"block_size_x\":64,\"block_size_y\":1}");
    assertThat(results.at("/1/measurements/0/value").asDouble()).isEqualTo(2);
    assertThat(results.at("/6/invalidity").asText()).isEqualTo("correctness");
  }

  @Test
  void recordedTimesSurviveTheRoundTrip() throws IOException {
    Path exported = write("exported.t4", recorded());
    assertThat(tuner("compare", "--measured", exported, "--csv").result())
        .isEqualTo(tuner("compare", "n=1000", "--measured", times, "--csv").result());
  }

  @Test
  void predictionsDoNotComeBackAsMeasurements() throws IOException {
    assertThat(tuner("compare", "--measured", write("exported.t4", predicted())).result())
        .contains("nothing was measured");
  }

  @Test
  void takesOneSizeOnOneGpu() {
    tuner("export", "t4", "toy").assertRefused("needs a value for n");
    tuner("export", "t4", "toy", "n=1,2").assertRefused("one value");
    tuner("export", "t4", "toy", "--measured", times).assertRefused("n=1000", "n=2000");
  }
}
