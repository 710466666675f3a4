package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.charts.Chart;
import dev.rondo.deliveries.Enclosures;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Attachment;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tables.TableFormat;
import dev.rondo.tools.Artifact;
import dev.rondo.tools.Artifacts;
import dev.rondo.tools.Schema;
import dev.rondo.tools.ToolContext;
import java.util.List;
import java.util.Map;

/** The {@code attach} input: tables and charts of earlier calls, as files named by their titles. */
public final class AttachedArtifacts {
  static final Schema SCHEMA = Schema.texts(
      "References that earlier calls gave: table_3 (as CSV), table_3.xlsx, table_3.json, chart_4.");
  private static final int MAX_FILES = 20;
  private static final int MAX_TITLE = 120;

  private final Artifacts artifacts;
  private final ResultStore results;

  public AttachedArtifacts(Artifacts artifacts, ResultStore results) {
    this.artifacts = artifacts;
    this.results = results;
  }

  List<Attachment> files(Fields input, ToolContext context) {
    List<String> references =
        input.texts("attach").stream().map(String::strip).distinct().toList();
    if (references.size() > MAX_FILES) {
      throw tooLarge("a message may have %d attachments, not %d.", MAX_FILES, references.size());
    }
    Enclosures files = new Enclosures(results, context.sender().cancellation());
    for (String reference : references) {
      String[] parts = reference.split("\\.", 2);
      Artifact artifact = artifacts.get(context, parts[0]);
      StoredTable table = artifact.table();
      if (table != null) {
        TableFormat format = parts.length == 1
            ? TableFormat.CSV
            : new Fields(Map.of("extension", parts[1])).choice("extension", TableFormat.class);
        files.add(filename(artifact, format.extension(), files), table, format);
      } else if (parts.length == 1 || parts[1].equals("png")) {
        files.add(Attachment.of(
            filename(artifact, "png", files), Chart.from(requireNonNull(artifact.chart()))));
      } else {
        throw badInput("a chart is attached as a picture. Write %s alone.", artifact.ref());
      }
    }
    return files.files();
  }

  private static String filename(Artifact artifact, String extension, Enclosures earlier) {
    String title = Enclosures.safeName(artifact.title());
    String stem = title.isEmpty() || title.length() > MAX_TITLE ? artifact.ref() : title;
    String name = stem + "." + extension;
    return earlier.has(name) ? stem + " (" + artifact.ref() + ")." + extension : name;
  }
}
