package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.Failure;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Attachment;
import dev.rondo.markup.HeaderEncoding;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.StructureSetting;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tables.TableFormat;
import dev.rondo.work.Cancellation;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code attach} setting: results of other blocks, as files. */
final class Attachments {
  private static final int MAX_MEGABYTES = 20;
  private static final int MAX_NAME = 200;

  private record Entry(String block, TableFormat format) {}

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
    Map<String, Attachment> files = new LinkedHashMap<>();
    long room = (long) MAX_MEGABYTES << 20;
    Iterator<Fields> rendered =
        items(setting.map(attach -> attach.value(context.scope())).orElse(null)).iterator();
    for (Entry entry : entries) {
      StoredTable table = context.output(entry.block()).table();
      if (table == null) {
        throw badInput(
            "\"%s\" has no rows to attach. Attach a sql block that selects.", entry.block());
      }
      String filename =
          filename(entry, rendered.next().optionalText("filename").orElse(entry.block()));
      byte[] content = write(table, entry.format(), room, context.sender().cancellation());
      room -= content.length;
      if (files.put(filename, new Attachment(filename, entry.format().mediaType(), content))
          != null) {
        throw badInput("two attachments are named %s. Give one another \"filename\".", filename);
      }
    }
    return List.copyOf(files.values());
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
            .filter(known -> hasExtension(written, known))
            .findFirst()
            .orElse(TableFormat.CSV));
    fields.refuseUnknown();
    return new Entry(block, format);
  }

  private static String filename(Entry entry, String written) {
    String name = HeaderEncoding.oneLine(written).replaceAll("[/\\\\:*?\"<>|]", "_");
    if (name.isEmpty() || name.length() > MAX_NAME) {
      throw badInput(
          "the \"filename\" for %s must have from 1 to %d characters.", entry.block(), MAX_NAME);
    }
    return hasExtension(name, entry.format())
        ? name
        : name + "." + entry.format().extension();
  }

  private static boolean hasExtension(String name, TableFormat format) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + format.extension());
  }

  private byte[] write(
      StoredTable table, TableFormat format, long room, Cancellation cancellation) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    format.write(table, results.rows(table), new OutputStream() {
      @Override
      public void write(int unit) {
        write(new byte[] {(byte) unit}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        cancellation.check();
        if (content.size() + length > room) {
          throw tooLarge(
              "the attachments are larger than %d MB. Select less, or use xlsx, which is compressed.",
              MAX_MEGABYTES);
        }
        content.write(bytes, offset, length);
      }
    });
    return content.toByteArray();
  }
}
