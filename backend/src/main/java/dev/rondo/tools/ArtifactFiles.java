package dev.rondo.tools;

import static dev.rondo.errors.Failure.notFound;
import static java.util.Objects.requireNonNull;

import dev.rondo.charts.Chart;
import dev.rondo.formats.Fields;
import dev.rondo.http.Response;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tables.TableFormat;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Artifacts as files to download. */
public final class ArtifactFiles {
  private enum ChartFormat {
    PNG,
    JSON
  }

  private final Artifacts artifacts;
  private final ResultStore results;

  public ArtifactFiles(Artifacts artifacts, ResultStore results) {
    this.artifacts = artifacts;
    this.results = results;
  }

  /** @param filename a reference and an extension, such as {@code table_3.csv} */
  public Response download(UUID owner, String filename) {
    String[] parts = filename.split("\\.", 2);
    Artifact artifact = artifacts
        .find(owner, parts[0])
        .orElseThrow(() -> notFound("there is no file \"%s\".", filename));
    Fields asked = new Fields(Map.of("extension", parts.length == 2 ? parts[1] : ""));
    StoredTable table = artifact.table();
    if (table == null) {
      Map<String, @Nullable Object> chart = requireNonNull(artifact.chart());
      if (asked.choice("extension", ChartFormat.class) == ChartFormat.JSON) {
        return Response.json(200, chart);
      }
      byte[] png = Chart.from(chart).png();
      return Response.download(filename, "image/png", out -> out.write(png));
    }
    TableFormat format = asked.choice("extension", TableFormat.class);
    format.check(table);
    return Response.download(
        filename, format.mediaType(), out -> format.write(table, results.rows(table), out));
  }
}
