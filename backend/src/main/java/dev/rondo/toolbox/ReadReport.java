package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.access.Access;
import dev.rondo.formats.Fields;
import dev.rondo.http.PublicUrl;
import dev.rondo.http.Request;
import dev.rondo.reports.Report;
import dev.rondo.reports.Reports;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import dev.rondo.versions.Versions;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a report's YAML. Its webhook URL is a secret, and stays out. */
public final class ReadReport implements Tool {
  /** A part of a report is never given, since writing it back would lose the rest. */
  private static final int MAX_CHARACTERS = 60_000;

  private static final Definition DEFINITION = new Definition(
      "read_report",
      "Read report",
      "Gives a saved report's YAML, and the version that write_report needs to replace it.",
      Schema.object().required("id", Schema.text("From list_reports.")),
      Effect.NONE,
      ListReports.MANAGE_REPORTS);

  private final Reports reports;
  private final Versions versions;
  private final PublicUrl publicUrl;

  public ReadReport(Reports reports, Versions versions, PublicUrl publicUrl) {
    this.reports = reports;
    this.versions = versions;
    this.publicUrl = publicUrl;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    Report report = reports.require(
        context.caller().requirePerson(), Request.usableId(input.text("id")), Access.VIEW);
    String url = publicUrl.of("/reports/" + report.id());
    String yaml = versions.source(report.versionId());
    if (yaml.length() > MAX_CHARACTERS) {
      throw tooLarge(
          "the report has %,d characters, and you can read %,d. A person can open it at %s.",
          yaml.length(), MAX_CHARACTERS, url);
    }
    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("id", report.id());
    output.put("version", (long) report.version());
    output.put("url", url);
    output.put("yaml", yaml);
    return output;
  }
}
