package dev.rondo.blocks;

import static dev.rondo.errors.Failure.forbidden;
import static java.util.Objects.requireNonNull;

import dev.rondo.deliveries.Ledger;
import dev.rondo.deliveries.Recovery;
import dev.rondo.deliveries.Sender;
import dev.rondo.deliveries.Terms;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.database.DatabaseClient;
import dev.rondo.integrations.database.Query;
import dev.rondo.integrations.database.Query.Access;
import dev.rondo.integrations.database.WriteRefused;
import dev.rondo.integrations.database.binding.HandQuoting;
import dev.rondo.integrations.database.binding.SqlBinder;
import dev.rondo.integrations.database.binding.Syntax;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.RowMaps;
import dev.rondo.tables.StoredTable;
import dev.rondo.templates.BlockValue;
import dev.rondo.templates.JsonValue;
import dev.rondo.templates.Scope;
import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs SQL on a database integration.
 *
 * <pre>
 * - name: deals
 *   type: sql
 *   integration: warehouse
 *   query: select stage, sum(amount) from deals where region = {{ region }} group by 1
 * </pre>
 */
public final class SqlBlock implements BlockType {
  private static final int DEFAULT_TIMEOUT_SECONDS = 300;
  private static final int MAX_TIMEOUT_SECONDS = 86_400;

  /** A database cannot be asked whether a commit happened, so a write is never repeated. */
  private static final Terms TERMS = new Terms("sql", 0, Recovery.NONE);

  private final Clients clients;
  private final ResultStore results;
  private final Ledger ledger;

  public SqlBlock(Clients clients, ResultStore results, Ledger ledger) {
    this.clients = clients;
    this.results = results;
    this.ledger = ledger;
  }

  @Override
  public String name() {
    return "sql";
  }

  @Override
  public boolean isOpenToAgents() {
    return true;
  }

  @Override
  public Block compile(BlockSettings settings) {
    Fields fields = settings.fields();
    Text text = new Text(settings.template("query", HandQuoting::refuse), fields.text("query"));
    int timeout = fields.integer("timeout_s", 1, MAX_TIMEOUT_SECONDS, DEFAULT_TIMEOUT_SECONDS);
    if (!fields.flag("run", true)) {
      fields.ignore("integration");
      return text;
    }
    return new Running(text, fields.text("integration"), Duration.ofSeconds(timeout));
  }

  /** Composes as the rendered SQL, its values still data, and prints as the given text. */
  private static Passage passage(Rendered sql, String shown) {
    Fragment whole = new Fragment.Data(new Passage(Language.SQL, sql), shown, 1);
    return new Passage(Language.SQL, new Rendered(List.of(whole)));
  }

  /** The SQL alone, which is all of a block with {@code run: false}. */
  private record Text(TemplateSetting query, String source) implements Block.Composable {
    @Override
    public Passage statement(Scope scope) {
      return query.render(scope, sql -> passage(sql.requireDefined(), shown(sql)));
    }

    @Override
    public Output run(BlockContext context) {
      return new Output(Map.of("statement", statement(context.scope())));
    }

    @Override
    public Object value(Output output, Scope scope) {
      return new BlockValue(() -> output.fields().get("statement"), Map.of());
    }

    @Override
    public Optional<Set<String>> attributes() {
      return Optional.of(Set.of());
    }

    /** Only the block that runs it knows the dialect, and finds any fault that is real. */
    private String shown(Rendered sql) {
      try {
        return SqlBinder.bind(sql, source, Syntax.STANDARD).text();
      } catch (LineFailure notStandard) {
        return sql.text();
      }
    }
  }

  private final class Running implements Block.Composable {
    private final Text text;
    private final String integration;
    private final Duration timeout;

    Running(Text text, String integration, Duration timeout) {
      this.text = text;
      this.integration = integration;
      this.timeout = timeout;
    }

    @Override
    public Passage statement(Scope scope) {
      return text.statement(scope);
    }

    @Override
    public Output run(BlockContext context) {
      ZoneId zone = context.scope().clock().getZone();
      return text.query()
          .render(
              context.scope(),
              sql -> run(
                  new Query(sql.requireDefined(), text.source(), zone, timeout), context.sender()));
    }

    @Override
    public Object value(Output output, Scope scope) {
      StoredTable stored = requireNonNull(output.table());
      Loaded loaded = new Loaded(stored);
      return new BlockValue(
          () -> output.fields().get("statement"),
          Map.of(
              "data", () -> new JsonValue(loaded.rows()),
              "table", loaded::table,
              "columns", () -> stored.columns().stream().map(Column::name).toList(),
              "row_count", stored::rowCount,
              "rows_affected", () -> output.fields().getOrDefault("rows_affected", 0L)));
    }

    @Override
    public Optional<Set<String>> attributes() {
      return Optional.of(Set.of("data", "table", "columns", "row_count", "rows_affected"));
    }

    /** The database itself tells a read from a write, by refusing the latter. */
    private Output run(Query query, Sender sender) {
      DatabaseClient client = clients.client(integration, DatabaseClient.class);
      boolean leavesNothing = sender.dryRun() || sender.reach() != null;
      try {
        Query.Result result =
            execute(client, query, leavesNothing ? Access.REHEARSE : Access.READ, sender);
        return new Output(Map.of("statement", passage(query.sql(), result.sql())), result.table());
      } catch (WriteRefused refusal) {
        if (sender.reach() != null) {
          throw forbidden(
              "%s A report that an agent wrote or runs may only read.", refusal.reason());
        }
        if (!client.isWritable()) {
          throw refusal;
        }
        Passage statement = passage(query.sql(), refusal.sql());
        return write(client, query, sender)
            .map(receipt -> written(statement, receipt))
            .orElse(new Output(Map.of("statement", statement, "dry_run", true), StoredTable.NONE));
      }
    }

    private Optional<Map<String, @Nullable Object>> write(
        DatabaseClient client, Query query, Sender sender) {
      // The ledger keeps a failure's words but not its kind, which a fault at a line needs.
      AtomicReference<LineFailure> located = new AtomicReference<>();
      try {
        return ledger.deliver(sender, TERMS, integration, key -> {
          try {
            return receipt(execute(client, query, Access.WRITE, sender));
          } catch (LineFailure failure) {
            located.set(failure);
            throw failure;
          }
        });
      } catch (Failure failure) {
        throw Objects.requireNonNullElse(located.get(), failure);
      }
    }

    /** Rows that were stored before a failure, such as that of the commit, are removed. */
    private Query.Result execute(DatabaseClient client, Query query, Access access, Sender sender) {
      AtomicReference<StoredTable> stored = new AtomicReference<>(StoredTable.NONE);
      try {
        return client.run(query, access, sender.cancellation(), (columns, rows) -> {
          StoredTable table = results.write(sender.lease(), sender.step(), columns, rows);
          stored.set(table);
          return table;
        });
      } catch (RuntimeException e) {
        results.discard(requireNonNull(stored.get()));
        throw e;
      }
    }
  }

  /** All that a resumed run needs to give the same output without writing again. */
  private static Map<String, @Nullable Object> receipt(Query.Result result) {
    Map<String, @Nullable Object> receipt = result.table().stored();
    receipt.put("rows_affected", result.rowsAffected());
    return receipt;
  }

  private static Output written(Passage statement, Map<String, @Nullable Object> receipt) {
    Object affected = requireNonNull(receipt.get("rows_affected"));
    return new Output(
        Map.of("statement", statement, "rows_affected", affected),
        StoredTable.from(new Fields(receipt)).orElseThrow());
  }

  /** Loads a result when a template first needs it, once for all the blocks of a run. */
  private final class Loaded {
    // Not a monitor, which would pin the virtual thread while the rows load.
    private final ReentrantLock lock = new ReentrantLock();
    private final StoredTable stored;
    private @Nullable RowMaps rows;

    Loaded(StoredTable stored) {
      this.stored = stored;
    }

    Table table() {
      return rows().table();
    }

    RowMaps rows() {
      lock.lock();
      try {
        if (rows == null) {
          rows = new RowMaps(results.load(stored));
        }
        return rows;
      } finally {
        lock.unlock();
      }
    }
  }
}
