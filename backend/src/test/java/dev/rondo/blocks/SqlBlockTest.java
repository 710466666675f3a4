package dev.rondo.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.deliveries.Sender;
import dev.rondo.deliveries.TestLedger;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.database.DatabaseClient;
import dev.rondo.integrations.database.DatabaseType;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.Output;
import dev.rondo.reports.SettingFailure;
import dev.rondo.tables.ResultStore;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
import dev.rondo.testing.TestPostgres;
import dev.rondo.values.Table;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SqlBlockTest {
  private static final Clock TOKYO = Clock.system(ZoneId.of("Asia/Tokyo"));

  private static TestLedger work;
  private static DatabaseUrl url;
  private static Map<String, DatabaseClient> databases;
  private static SqlBlock type;

  private final Map<String, Object> variables = new HashMap<>();
  private final Scope scope = new Scope(variables, Snippets.NONE, TOKYO);
  private Sender sender = work.start();

  @BeforeAll
  static void open() {
    work = new TestLedger();
    url = TestPostgres.emptyDatabase();
    TestPostgres.execute(url, "create table deals (id int, owner text, amount numeric)");
    databases = Map.of("reader", connect(false), "writer", connect(true));
    Clients clients = new Clients() {
      @Override
      public <C extends IntegrationClient> C client(String id, Class<C> kind) {
        return kind.cast(databases.get(id));
      }
    };
    type = new SqlBlock(clients, new ResultStore(work.db), work.ledger);
  }

  @BeforeEach
  void fillDeals() {
    TestPostgres.execute(
        url,
        "truncate deals",
        "insert into deals values (1, 'O''Brien', 1909198862420847982), (2, 'Kim', 0.10)");
  }

  @AfterAll
  static void close() {
    databases.values().forEach(DatabaseClient::close);
    work.close();
  }

  @Test
  void templatesSeeRowsColumnsAndTheStatement() {
    variables.put("owner", "O'Brien");
    run("q", "reader", "select id, amount from deals where owner = {{ owner }}");

    assertThat(render("{{ q }}"))
        .isEqualTo("select id, amount from deals where owner = 'O''Brien'");
    assertThat(Json.parse(render("{{ q.data }}")))
        .isEqualTo(List.of(Map.of("id", 1L, "amount", 1909198862420847982L)));
    assertThat(render(
            "{{ q.data().[0]['amount'] + 1 }} {{ q.columns | join('|') }} {{ q.row_count }}"))
        .isEqualTo("1909198862420847983 id|amount 1");
    assertThat(Template.parse("{{ q.table }}").evaluate(scope)).isInstanceOf(Table.class);
  }

  @Test
  void rowsPastTheFirstHundredReachTemplates() {
    run("q", "reader", "select n from generate_series(1, 5000) n");

    assertThat(render("{{ q.data | sum(attribute='n') }}")).isEqualTo("12502500");
  }

  @Test
  void resultFeedsTheNextQuery() {
    run("q", "reader", "select owner from deals");

    assertThat(rows("select count(*) from deals where owner in ({{ q.data }})"))
        .containsExactly(List.of(2L));
    assertThat(rows(
            "select count(*) from deals where owner in ({{ q.data | map(attribute='owner') }})"))
        .containsExactly(List.of(2L));
    assertThat(rows("select count(*) from deals where owner = '{{ q.data[0].owner }}'"))
        .containsExactly(List.of(1L));
    assertThat(rows("select jsonb_array_length({{ q.data }}::jsonb)")).containsExactly(List.of(2L));
  }

  @Test
  void statementComposesWithItsValuesStillValues() {
    variables.put("owner", "' or ''='");
    Block.Composable base = (Block.Composable) compile(
        Map.of("run", false, "query", "select * from deals where owner = '{{ owner }}'; -- all"));
    variables.put("base", base.statement(scope));
    run("counted", "reader", "select count(*) as n from ({{ base }}) b");

    assertThat(base.attributes()).contains(Set.of());
    assertThat(base.run(context()).table()).isNull();
    assertThat(rows("select n from ({{ counted }}) c")).containsExactly(List.of(0L));
  }

  @Test
  void valuesStayValuesThroughMacrosAndSetBlocks() {
    variables.put("owner", "' or ''='");
    String count = "select count(*) from deals where ";

    assertThat(rows("{% macro by(x) %}owner = '{{ x }}'{% endmacro %}" + count + "{{ by(owner) }}"))
        .containsExactly(List.of(0L));
    assertThat(rows("{% set by %}owner = {{ owner }}{% endset %}" + count + "{{ by }}"))
        .containsExactly(List.of(0L));
    assertThat(rows(count + "owner like {{ '%' ~ owner ~ '%' }}")).containsExactly(List.of(0L));
    assertThat(rows(count + "owner like {{ '%' ~ \"'B\" ~ '%' }}")).containsExactly(List.of(1L));
  }

  @Test
  void filtersNameThingsAndSpliceCode() {
    assertThat(
            rows(
                "select {{ 'id' | identifier }} from {{ ('dea' ~ 'ls') | identifier }} order by 1 {{ 'desc' | sqlsafe }}"))
        .containsExactly(List.of(2L), List.of(1L));
  }

  @Test
  void sessionAndResultAreInTheZoneOfTheReport() {
    assertThat(
            rows(
                "select timestamptz '2026-01-01 00:00', current_date = {{ today() }} or now()::time < '00:01'"))
        .containsExactly(List.of(LocalDate.of(2026, 1, 1).atStartOfDay(TOKYO.getZone()), true));
  }

  @Test
  void faultsNameTheBlockAndItsLine() {
    assertThat(failure("reader", "select 1,\n{{ nobody }}"))
        .startsWith("q, line 2: ")
        .contains("nobody");
    assertThat(failure("reader", "select id\n{% if false %}\n, 2\n{% endif %}\nfrom dels"))
        .isEqualTo("q, line 5: relation \"dels\" does not exist.");
    assertThat(failure("writer", "delete from deals;\nselect nothing"))
        .startsWith("q, line 2: column");
    assertThat(failure("reader", "delete from deals")).contains("read-only");
    assertThat(rows("select count(*) from deals")).containsExactly(List.of(2L));
  }

  @Test
  void readOnAWritableIntegrationIsNoDelivery() {
    assertThat(run("q", "writer", "select 1").fields()).containsOnlyKeys("statement");
    assertThat(work.entries(sender)).isEmpty();
  }

  @Test
  void resumedWriteGivesItsFirstOutcomeAndIsNotRepeated() {
    String insert = "insert into deals (id) select generate_series(3, 302) returning id";
    Output first = run("q", "writer", insert);
    sender = work.resume(sender);

    assertThat(run("q", "writer", insert)).isEqualTo(first);
    assertThat(render("{{ q.rows_affected }} {{ q.data[-1].id }}")).isEqualTo("300 302");
    assertThat(work.entries(sender)).containsExactly("writer sent");
    assertThat(rows("select count(*) from deals")).containsExactly(List.of(302L));
  }

  @Test
  void writeInDoubtAfterACrashIsNotRepeated() {
    run("q", "writer", "insert into deals (id) values (3)");
    work.db.update(
        "update deliveries set status = 'sending' where owner_id = $1",
        sender.lease().id());
    sender = work.resume(sender);

    assertThat(failure("writer", "insert into deals (id) values (3)")).contains("may or may not");
    assertThat(rows("select count(*) from deals")).containsExactly(List.of(3L));
  }

  @Test
  void dryRunReadsButDoesNotWrite() {
    sender = work.startDry();

    assertThat(run("q", "writer", "delete from deals").fields()).containsEntry("dry_run", true);
    assertThat(render("{{ q.rows_affected }} {{ q.data }}")).isEqualTo("0 []");
    assertThat(run("q", "writer", "select * from deals").table().rowCount()).isEqualTo(2);
  }

  @Test
  void rowsOfAWriteThatFailsAtItsCommitAreRemoved() {
    TestPostgres.execute(url, "create table once (n int unique deferrable initially deferred)");

    assertThat(
            failure("writer", "insert into once select 1 from generate_series(1, 500) returning n"))
        .contains("duplicate key");
    assertThat(work.db.exists(
            "select 1 from result_chunks where owner_id = $1", sender.lease().id()))
        .isFalse();
  }

  private static DatabaseClient connect(boolean writable) {
    return new DatabaseType()
        .connect(new Fields(Map.of(
            "url",
            url.jdbc(),
            "user",
            url.user(),
            "password",
            url.password(),
            "writable",
            writable)));
  }

  private static Block compile(Map<String, Object> settings) {
    return type.compile(new BlockSettings("q", new Fields(settings), Map.of(), List.of()));
  }

  private BlockContext context() {
    return new BlockContext(scope, Map.of(), sender, Map.of());
  }

  /** Runs a block, and lets later templates see it. */
  private Output run(String name, String integration, String query) {
    Block block = compile(Map.of("integration", integration, "query", query));
    Output output = block.run(context());
    variables.put(name, block.value(output, scope));
    return output;
  }

  private List<List<Object>> rows(String query) {
    return run("rows", "reader", query).table().head();
  }

  private String failure(String integration, String query) {
    return SettingFailure.inBlock(
        "q", catchThrowableOfType(Failure.class, () -> run("q", integration, query)));
  }

  private String render(String template) {
    return Template.parse(template).render(scope).text();
  }
}
