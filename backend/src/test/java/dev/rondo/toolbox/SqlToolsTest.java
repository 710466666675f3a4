package dev.rondo.toolbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.errors.ErrorCode;
import dev.rondo.integrations.database.TestMariaDb;
import dev.rondo.tables.ResultStore;
import dev.rondo.tools.Artifact;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlToolsTest {
  private static final String READER = "catalog_reader";
  private static Workbench bench;

  @BeforeAll
  static void start() throws SQLException {
    bench = new Workbench();
    String customers =
        "create table customers (id int primary key, email varchar(80) not null unique)";
    String salaries = "create table salaries (id int primary key, revenue_share int)";
    String staff = "create table staff (name varchar(20), secret_revenue int)";
    String orders = """
        create table orders (id int primary key, customer_id int not null, salary_id int, amount numeric(20, 2) %s,
          foreign key (customer_id) references customers (id), foreign key (salary_id) references salaries (id)) %s""";
    String rows = "insert into customers values (1, 'ana@example.com')";
    String order = "insert into orders values (1, 1, null, 123456789012345678.50)";
    String view = "create view big_orders as select id from orders";

    DatabaseUrl postgres = bench.server.addDatabase(
        "postgres",
        true,
        customers,
        salaries,
        staff,
        orders.formatted("", ""),
        rows,
        order,
        view,
        "comment on table orders is 'What was sold'",
        "comment on column orders.amount is 'Net revenue'",
        "create type mood as enum ('won', 'lost')",
        "create schema sales",
        "create table sales.\"Deal's ?\" (\"Stage\" mood)",
        "create role " + READER + " login password 'reading'",
        "grant select on customers, orders, big_orders to " + READER,
        "grant select (name) on staff to " + READER,
        "grant insert on salaries to " + READER);
    connect("postgres-reader", postgres.jdbc(), READER, "reading", false);

    String mariadb = TestMariaDb.emptyDatabase();
    String account = READER + "@'127.0.0.1'";
    try (Connection connection =
            DriverManager.getConnection(mariadb, TestMariaDb.USER, TestMariaDb.PASSWORD);
        Statement statement = connection.createStatement()) {
      for (String sql : List.of(
          customers,
          salaries,
          staff,
          orders.formatted("comment 'Net revenue'", "comment 'What was sold'"),
          rows,
          order,
          view,
          "create user " + account + " identified by 'reading'",
          "grant select on customers to " + account,
          "grant select on orders to " + account,
          "grant select on big_orders to " + account,
          "grant select (name) on staff to " + account,
          "grant insert on salaries to " + account)) {
        statement.execute(sql);
      }
    }
    connect("mariadb", mariadb, TestMariaDb.USER, TestMariaDb.PASSWORD, true);
    connect("mariadb-reader", mariadb, READER, "reading", false);
  }

  @AfterAll
  static void stop() {
    bench.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mariadb"})
  void aQueryIsPlainSqlAndItsValuesStayExact(String database) {
    JsonNode output = query(database, "select amount, '{{ 7*7 }} ?' as said from orders");

    assertThat(output.at("/rows/0/amount").decimalValue())
        .isEqualByComparingTo("123456789012345678.50");
    assertThat(output.at("/rows/0/said").asText()).isEqualTo("{{ 7*7 }} ?");
    assertThat(output.get("columns")).hasToString("[\"amount\",\"said\"]");
    assertThat(output.has("note")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "mariadb"})
  void aWritableIntegrationIsOnlyRead(String database) {
    for (String sql :
        List.of("delete from orders", "drop table staff", "select 1; delete from orders")) {
      assertThat(call(database).refusal(ErrorCode.FORBIDDEN, "run_sql", Map.of("query", sql)))
          .contains("only reads")
          .doesNotContain("make it writable");
    }
    assertThat(
            query(database, "select count(*) as n from orders").at("/rows/0/n").asInt())
        .isOne();
  }

  @ParameterizedTest
  @CsvSource({"postgres, PostgreSQL", "mariadb, MariaDB"})
  void anErrorSaysWhatToMend(String database, String dialect) {
    assertThat(call(database)
            .refusal(ErrorCode.BAD_INPUT, "run_sql", Map.of("query", "select amuont from orders")))
        .contains("amuont", dialect, "describe_table");
  }

  @Test
  void aLargeResultIsAPreviewAndIsKeptWhole() {
    JsonNode output = call("postgres")
        .run(
            "run_sql",
            Map.of(
                "query",
                "select generate_series(1, 5000) as n",
                "title",
                "Numbers",
                "row_limit",
                150L));

    String ref = output.get("table").asText();
    assertThat(output.get("rows")).hasSize(150);
    assertThat(output.get("row_count").asInt()).isEqualTo(5000);
    assertThat(output.get("note").asText()).contains("only a preview", "150 of 5000", "CSV", ref);
    Artifact kept = bench.server.services().artifacts().find(bench.owner(), ref).orElseThrow();
    assertThat(kept.title()).isEqualTo("Numbers");
    assertThat(new ResultStore(bench.server.services().db())
            .load(kept.table())
            .rows()
            .getLast())
        .containsExactly(5000L);
    assertThat(query("postgres", "select generate_series(1, 51)").get("rows")).hasSize(50);
  }

  @Test
  void longValuesAreCutAloud() {
    JsonNode many = query(
        "postgres",
        "select repeat('x', 9000) as a, repeat('😀', 9000) as b from generate_series(1, 50)");
    assertThat(many.toString()).hasSizeLessThan(21_000);
    assertThat(many.at("/rows/0/a").asText()).endsWith("[cut: 8700 more characters]");
    assertThat(many.get("note").asText()).contains("of 50 rows, with long values cut");
    assertThat(
            query("postgres", "select repeat('x', 9000) as a").at("/rows/0/a").asText())
        .hasSize(9000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres-reader", "mariadb-reader"})
  void theCatalogShowsOnlyWhatTheLoginMayRead(String database) {
    JsonNode tables = call(database).run("list_tables", Map.of()).get("tables");
    assertThat(tables.findValuesAsText("name"))
        .containsExactly("big_orders", "customers", "orders", "staff");
    assertThat(tables.findValuesAsText("kind")).containsExactly("view", "table", "table", "table");
    assertThat(describe(database, "staff").get("columns").findValuesAsText("name"))
        .containsExactly("name");
    assertThat(call(database).run("search_tables", Map.of("query", "REVENUE")).get("tables"))
        .hasToString("""
            [{"name":"orders","kind":"table","comment":"What was sold","matching_columns":["amount"]}]""");
    assertThat(call(database)
            .refusal(ErrorCode.NOT_FOUND, "describe_table", Map.of("table", "salaries")))
        .contains("search_tables");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres-reader", "mariadb-reader"})
  void aTableIsDescribed(String database) {
    JsonNode orders = describe(database, "Orders");

    assertThat(orders.get("columns").findValuesAsText("name"))
        .containsExactly("id", "customer_id", "salary_id", "amount");
    assertThat(orders.get("columns").findValuesAsText("nullable"))
        .containsExactly("false", "false", "true", "true");
    assertThat(orders.at("/columns/3/type").asText()).endsWith("(20,2)");
    assertThat(orders.at("/columns/3/comment").asText()).isEqualTo("Net revenue");
    assertThat(orders.get("keys"))
        .hasToString(
            "[\"PRIMARY KEY (id)\",\"FOREIGN KEY (customer_id) REFERENCES customers(id)\"]");
    assertThat(call(database)
            .refusal(ErrorCode.NOT_FOUND, "describe_table", Map.of("table", "custmers")))
        .contains("Did you mean \"customers\"?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres-reader", "mariadb-reader"})
  void aSearchPutsTheTableOfThatNameFirst(String database) {
    assertThat(call(database)
            .run("search_tables", Map.of("query", "customer"))
            .get("tables")
            .findValuesAsText("name"))
        .containsExactly("customers", "orders");
    assertThat(call(database)
            .run("search_tables", Map.of("query", "ordres"))
            .get("note")
            .asText())
        .contains("Did you mean \"orders\"?");
  }

  @Test
  void namesComeAsAQueryMustWriteThem() {
    String name = call("postgres")
        .run("list_tables", Map.of("schema", "sales"))
        .at("/tables/0/name")
        .asText();

    assertThat(name).isEqualTo("sales.\"Deal's ?\"");
    assertThat(describe("postgres", name).at("/columns/0/type").asText())
        .isEqualTo("mood ('won', 'lost')");
    assertThat(describe("postgres", "deal's ?").at("/columns/0/name").asText())
        .isEqualTo("\"Stage\"");
    assertThat(
            call("postgres").refusal(ErrorCode.NOT_FOUND, "list_tables", Map.of("schema", "sale")))
        .contains("Did you mean \"sales\"?");
  }

  @Test
  void aVeryWideTableComesInParts() {
    bench.server.addDatabase(
        "wide",
        false,
        IntStream.range(0, 600)
            .mapToObj(n -> "column_" + n + " int")
            .collect(Collectors.joining(", ", "create table wide (", ")")));

    JsonNode first = describe("wide", "wide");
    long shown = first.get("columns").size();
    assertThat(first.get("note").asText()).contains("offset " + shown);
    JsonNode rest = call("wide").run("describe_table", Map.of("table", "wide", "offset", shown));
    assertThat(shown + rest.get("columns").size()).isEqualTo(600);
    assertThat(rest.has("note")).isFalse();
  }

  private static void connect(
      String id, String url, String user, String password, boolean writable) {
    bench
        .admin
        .put(
            "/integrations/" + id,
            Map.of(
                "type",
                "database",
                "url",
                url,
                "user",
                user,
                "password",
                password,
                "writable",
                writable))
        .json();
  }

  private static Workbench.Call call(String database) {
    return bench.call(database, Workbench.reach(false));
  }

  private static JsonNode query(String database, String sql) {
    return call(database).run("run_sql", Map.of("query", sql));
  }

  private static JsonNode describe(String database, String table) {
    return call(database).run("describe_table", Map.of("table", table));
  }
}
