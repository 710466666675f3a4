package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.charts.Chart;
import dev.rondo.deliveries.Enclosures;
import dev.rondo.errors.Failure;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Attachment;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.Output;
import dev.rondo.reports.StructureSetting;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.TableFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code attach} setting: results of other blocks, as files and pictures. */
final class Attachments {
  private static final int MAX_NAME = 200;

  /** @param formatAsked whether the author chose the format, which a chart has no use for */
  private record Entry(String block, TableFormat format, boolean formatAsked) {}

  private final ResultStore results;
  private final List<Entry> entries = new ArrayList<>();
  private final Optional<StructureSetting> setting;

  Attachments(BlockSettings settings, ResultStore results) {
    this.results = results;
    this.setting = settings.structure("attach");
    try {
      items(settings.fields().value("attach")).forEach(item -> entries.add(entry(item)));
    } catch (Failure e) {
      throw new FieldFailure("attach", "in \"attach\", %s", e.getMessage());
    }
    entries.forEach(entry -> settings.block("attach", entry.block()));
  }

  List<Attachment> files(BlockContext context) {
    Enclosures files = new Enclosures(results, context.sender().cancellation());
    Iterator<Fields> rendered =
        items(setting.map(attach -> attach.value(context.scope())).orElse(null)).iterator();
    for (Entry entry : entries) {
      String name = rendered.next().optionalText("filename").orElse(entry.block());
      add(files, entry, name, context.output(entry.block()));
    }
    return files.files();
  }

  /** The names of the attached blocks that are charts. */
  List<String> charts(BlockContext context) {
    return entries.stream()
        .map(Entry::block)
        .filter(block -> Chart.in(context.output(block).fields()).isPresent())
        .toList();
  }

  private static void add(Enclosures files, Entry entry, String name, Output output) {
    Optional<Chart> chart = Chart.in(output.fields());
    if (output.table() != null) {
      files.add(filename(entry, name, entry.format().extension()), output.table(), entry.format());
    } else if (chart.isEmpty()) {
      throw badInput(
          "\"%s\" has no rows to attach. Attach a sql block that selects, or a chart.",
          entry.block());
    } else if (entry.formatAsked()) {
      throw badInput(
          "\"%s\" is a chart, which goes as a PNG. Leave out \"format\", or attach the sql block for its rows.",
          entry.block());
    } else {
      files.add(Attachment.of(filename(entry, name, "png"), chart.get()));
    }
  }

  private static List<Fields> items(@Nullable Object attach) {
    return (attach instanceof List<?> list ? list.stream() : Stream.ofNullable(attach))
        .map(item -> item instanceof String name
            ? new Fields(Map.of("block", name))
            : Fields.of(item, "an entry"))
        .toList();
  }

  private static Entry entry(Fields fields) {
    String block = fields.text("block");
    String written = fields.optionalText("filename").orElse(block);
    TableFormat format = fields
        .optionalChoice("format", TableFormat.class)
        .orElseGet(() -> Arrays.stream(TableFormat.values())
            .filter(known -> hasExtension(written, known.extension()))
            .findFirst()
            .orElse(TableFormat.CSV));
    fields.refuseUnknown();
    return new Entry(block, format, fields.has("format"));
  }

  private static String filename(Entry entry, String written, String extension) {
    String name = Enclosures.safeName(written);
    if (name.isEmpty() || name.length() > MAX_NAME) {
      throw badInput(
          "the \"filename\" for %s must have from 1 to %d characters.", entry.block(), MAX_NAME);
    }
    return hasExtension(name, extension) ? name : name + "." + extension;
  }

  private static boolean hasExtension(String name, String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + extension);
  }
}
