package dev.rondo.app.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  static final String MISSPELT = """
      name: Misspelt
      blocks:
        - {name: region, type: parameter, value: EMEA}
        - name: note
          type: text
          text: "{{ regoin }}"
      """;

  private static Map<String, String> workspace;

  @TempDir
  Path folder;

  @BeforeAll
  static void makeWorkspace() {
    workspace = settings(TestPostgres.migratedDatabase());
  }

  static Map<String, String> settings(DatabaseUrl url) {
    return Map.of(
        "DATABASE_URL",
        url.toString().replace("@", ":" + url.password() + "@"),
        "RONDO_SECRET_KEY",
        "k".repeat(32));
  }

  @Test
  void pipelineExamplePrintsProgressTableAndText() {
    assertThat(example("weekly-pipeline", "--param=region=AMER"))
        .containsPattern("succeeded +region +\"AMER\"")
        .containsPattern("succeeded +pipeline +4 rows, ")
        .containsPattern("stage +deals +total\n[- ]+\nLead +\\d+ +\\d+\\.\\d\\d\n")
        .contains("AMER pipeline")
        .containsPattern("Won in the last 30 days: [1-9]\\d* deals worth \\**\\$[\\d,]+\\.\\d\\d");
  }

  @Test
  void usageExampleFindsTheOneAnomaly() {
    assertThat(example("usage-check"))
        .containsPattern("succeeded +drops +1 row, ")
        .containsPattern("EMEA\\** had [\\d,]+ active users")
        .containsPattern("skipped +all_clear");
    assertThat(example("usage-check", "--param=drop_percent=90"))
        .contains("No region fell more than 90%");
  }

  @Test
  void digestExampleWritesToEachOwner() {
    assertThat(example("owner-digest", "--param=regions=APAC"))
        .contains("Hello Priya,", "Hello Taro,", "== note[1] ==")
        .doesNotContain("note[2]");
  }

  @Test
  void briefExampleFindsACustomerOrSaysThereIsNone() {
    assertThat(example("customer-brief")).containsPattern("Won \\d of [1-9]\\d* deals");
    assertThat(example("customer-brief", "--param=customer=O'Brien, a=b"))
        .contains("No customer's name contains \"O'Brien, a=b\".");
  }

  @Test
  void showsValuesExactlyAndHarmlessly() throws IOException {
    Ending ending = run("""
        name: Values
        blocks:
          - name: q
            type: sql
            integration: sample
            query: |
              select 1909198862420847982.10 as exact, 0.00000001 as tiny, null as nothing,
                chr(27) || '[2J' as escape from generate_series(1, 1500)
        """, "--sample");
    assertThat(ending.success())
        .contains("1909198862420847982.10  0.00000001  NULL     \\u001b[2J")
        .contains("(The first 100 of 1,500 rows.)");
  }

  @Test
  void failedRunExitsWithOneAndKeepsWhatSucceeded() throws IOException {
    Ending ending = run("""
        name: Broken
        blocks:
          - {name: q, type: sql, integration: sample, query: select * from nowhere}
          - {name: later, type: text, text: "{{ q.data }}"}
          - {name: apart, type: text, text: Still here}
        """, "--sample");
    assertThat(ending.status()).isEqualTo(1);
    assertThat(ending.out())
        .containsPattern("failed +q .*nowhere")
        .containsPattern("skipped +later")
        .contains("Still here");
    assertThat(ending.err()).startsWith("rondo: the run failed: ");
  }

  @Test
  void dryRunShowsWhatWouldBeSent() throws IOException {
    Ending ending = run("""
        name: Hook
        blocks:
          - {name: hook, type: api, method: POST, url: "http://127.0.0.1:1/in", json: {total: 5}}
        """, "--dry-run");
    assertThat(ending.success())
        .contains("dry run, not sent", "method: POST", "url: http://127.0.0.1:1/in");
  }

  @Test
  void badReportNamesFileAndLineInAnyEncoding() throws IOException {
    Path file =
        Files.writeString(folder.resolve("wide.yaml"), MISSPELT.replace("\n", "\r\n"), UTF_16);
    assertThat(Ending.of(workspace, "run", file.toString()).complaint())
        .startsWith(file + ":6: ")
        .endsWith("Did you mean \"region\"?");
    assertThat(run("name: a\nblocks: [\n").complaint()).containsPattern("report.yaml:\\d: ");
    assertThat(run("\n").complaint()).endsWith("report.yaml is empty.");
  }

  @Test
  void anotherKeyIsRefused() {
    example("customer-brief");
    Map<String, String> other = new HashMap<>(workspace);
    other.put("RONDO_SECRET_KEY", "x".repeat(32));
    assertThat(Ending.of(other, "serve", "--port=0").complaint())
        .contains("was set up with another secret key");
  }

  @Test
  void resetNeedsAKnownUserAndMakesNoWorkspace() {
    assertThat(Ending.of(workspace, "reset-password", "nobody@example.com").complaint())
        .isEqualTo("rondo: there is no user \"nobody@example.com\".");
    Path typo = folder.resolve("typo");
    assertThat(Ending.of(Map.of(), "reset-password", "a@example.com", "--data=" + typo)
            .complaint())
        .contains("holds no database");
    assertThat(typo).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          DATABASE_URL      | mysql://pat:hunter2@host/db            | DATABASE_URL: the database URL must look like
          DATABASE_URL      | postgres://127.0.0.1/db                | DATABASE_URL: name a user
          DATABASE_URL      | postgres://pat@127.0.0.1/db?sslmode=on | sslmode must be one of
          RONDO_SECRET_KEY  | hunter2                                | RONDO_SECRET_KEY must have 32 characters
          RONDO_PUBLIC_URL  | rondo.example.com                      | RONDO_PUBLIC_URL: it must look like
          RONDO_PUBLIC_URL  | https://pat:hunter2@example.com        | RONDO_PUBLIC_URL: it must look like
          RONDO_ALLOW_HOSTS | 10.0.0.0/99                            | RONDO_ALLOW_HOSTS
          RONDO_ADMIN_EMAIL | ada@example.com                        | set both
          """)
  void badSettingIsRefusedBeforeAnyWork(String name, String value, String expected) {
    assertThat(Ending.of(Map.of(name, value), "serve", "--port=0", "--data=" + folder)
            .complaint())
        .contains(expected)
        .doesNotContain("hunter2");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          serv                                         | Did you mean "serve"?
          serve --prot 1                               | Did you mean "--port"?
          serve --port 70000                           | --port must be from 0 to 65535
          run                                          | Missing required parameter: 'FILE'
          run absent.yaml                              | absent.yaml does not exist.
          run ../examples                              | is a folder
          run pom.xml --param region                   | --param takes NAME=VALUE
          run pom.xml --param a=1 --param a=2          | --param a is given twice
          run pom.xml --data pom.xml                   | pom.xml is in the way
          """)
  void misuseGetsOneLine(String arguments, String expected) {
    Map<String, String> settings = Map.of("HOME", folder.toString());
    assertThat(Ending.of(settings, arguments.split(" ", -1)).complaint()).contains(expected);
  }

  @Test
  void helpNamesTheCommands() {
    assertThat(Ending.of(Map.of()).success()).contains("serve", "run", "reset-password");
    assertThat(Ending.of(Map.of(), "run", "--help").success()).contains("--dry-run");
  }

  private static String example(String name, String... options) {
    return run(
            Path.of("../examples/reports", name + ".yaml"),
            Stream.concat(Stream.of("--sample"), Stream.of(options)))
        .success();
  }

  private Ending run(String source, String... options) throws IOException {
    return run(Files.writeString(folder.resolve("report.yaml"), source), Stream.of(options));
  }

  private static Ending run(Path file, Stream<String> options) {
    return Ending.of(
        workspace,
        Stream.concat(Stream.of("run", file.toString()), options).toArray(String[]::new));
  }
}
