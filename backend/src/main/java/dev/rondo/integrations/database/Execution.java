package dev.rondo.integrations.database;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.remoteUnavailable;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.errors.Spelling;
import dev.rondo.integrations.Setback;
import dev.rondo.integrations.database.Query.Access;
import dev.rondo.integrations.database.binding.BoundStatement;
import dev.rondo.integrations.database.binding.Script;
import dev.rondo.integrations.database.binding.SqlBinder;
import dev.rondo.integrations.database.binding.Syntax;
import dev.rondo.tables.StoredTable;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One block's statements, in one transaction on one connection. */
final class Execution {
  private static final String READ_ONLY_TRANSACTION = "25006";
  private static final Logger log = LoggerFactory.getLogger(Execution.class);

  /** The server's own limit comes this much later, so that the watchdog gives the reason. */
  private static final Duration BACKSTOP = Duration.ofSeconds(2);

  private static final Set<String> TRANSACTION_CONTROL =
      Set.of("begin", "start", "commit", "end", "rollback", "abort", "xa");
  private static final Set<String> CHANGES =
      Set.of("insert", "update", "delete", "merge", "replace");

  private final Dialect dialect;
  private final ConnectionPool.Loan loan;
  private final Connection connection;
  private final Watchdog watchdog;
  private final Query query;
  private final Query.RowSink sink;
  private Script script = new Script("", List.of());
  private @Nullable BoundStatement current;
  private StoredTable table = StoredTable.NONE;
  private long rowsAffected;
  private boolean committing;

  Execution(
      Dialect dialect,
      ConnectionPool.Loan loan,
      Watchdog watchdog,
      Query query,
      Query.RowSink sink) {
    this.dialect = dialect;
    this.loan = loan;
    this.connection = loan.connection();
    this.watchdog = watchdog;
    this.query = query;
    this.sink = sink;
  }

  /** @param several whether there may be more than one statement */
  Query.Result run(Access access, boolean several) {
    boolean readOnly = access != Access.WRITE;
    try {
      Syntax syntax =
          dialect.begin(connection, readOnly, query.zone(), query.timeout().plus(BACKSTOP));
      script = SqlBinder.bind(query.sql(), query.source(), syntax);
      checkStatements(several);
      for (BoundStatement statement : script.statements()) {
        if (readOnly && dialect.escapesReadOnly(statement, syntax)) {
          throw new WriteRefused(
              "the \"%s\" statement on line %d may do more than read.%s"
                  .formatted(
                      statement.keyword(),
                      statement.line(),
                      Spelling.didYouMean(statement.keyword(), List.of("select", "with"))),
              script.text());
        }
      }
      executeAll(syntax);
      watchdog.check();
      if (access != Access.REHEARSE) {
        committing = true;
        connection.commit();
      }
      return new Query.Result(script.text(), table, rowsAffected);
    } catch (SQLException e) {
      throw explain(e, readOnly);
    } finally {
      reset();
    }
  }

  private void checkStatements(boolean several) {
    List<BoundStatement> statements = script.statements();
    if (statements.isEmpty()) {
      throw badInput("the query has no statement. To run it only sometimes, use an if block.");
    }
    for (BoundStatement statement : statements) {
      boolean toSavepoint = statement.keyword().equals("rollback") && statement.says("to");
      if ((TRANSACTION_CONTROL.contains(statement.keyword()) && !toSavepoint)
          || (statement.keyword().equals("prepare") && statement.says("prepare", "transaction"))) {
        throw LineFailure.at(
            statement.line(),
            "a block always runs in one transaction of its own. Remove the \"%s\" statement.",
            statement.keyword());
      }
    }
    if (statements.size() > 1 && !several) {
      throw LineFailure.at(
          statements.get(1).line(),
          "a second statement starts here, and a read-only integration runs one a block. Put it"
              + " in a block of its own, or join them with \"with\".");
    }
  }

  private void executeAll(Syntax syntax) throws SQLException {
    int left = script.statements().size();
    for (BoundStatement statement : script.statements()) {
      watchdog.check();
      current = statement;
      execute(statement, syntax, --left == 0);
      current = null;
      // The values were quoted for the session as it began.
      if (left > 0 && !dialect.syntax(connection, syntax.zone()).equals(syntax)) {
        throw LineFailure.at(
            statement.line(), "this changes how quotes are read, which is unsafe. Remove it.");
      }
    }
  }

  private void execute(BoundStatement bound, Syntax syntax, boolean last) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.setFetchSize(ResultRows.FIRST_FETCH);
      if (statement.execute(bound.text())) {
        long count = read(statement.getResultSet(), syntax, last);
        rowsAffected += CHANGES.contains(bound.keyword()) ? count : 0;
      } else {
        rowsAffected += Math.max(0, statement.getLargeUpdateCount());
      }
      // A procedure may give further results, and then fail.
      while (statement.getMoreResults() || statement.getUpdateCount() != -1) {
        watchdog.check();
      }
    }
  }

  /** Rows that nobody keeps are read too: a server may make them only on demand. */
  private long read(ResultSet result, Syntax syntax, boolean keep) throws SQLException {
    ResultRows rows =
        new ResultRows(result, dialect.readers(connection, result, query.zone(), syntax), watchdog);
    try {
      if (keep) {
        table = sink.accept(rows.columns(), rows);
      }
      rows.forEachRemaining(row -> {});
      return rows.count();
    } catch (ResultRows.Broken e) {
      throw e.reason();
    } catch (RuntimeException e) {
      watchdog.abandon();
      throw e;
    }
  }

  private Failure explain(SQLException error, boolean readOnly) {
    String state = Objects.toString(error.getSQLState(), "");
    Complaint complaint = dialect.complaint(error, current == null ? "" : current.text());
    String message = complaint.message();
    boolean broken = state.startsWith("08") || state.startsWith("57P") || state.equals("70100");
    if (broken && committing && !readOnly) {
      return Setback.inDoubt("the connection to the database broke during the commit: " + message);
    }
    watchdog.check();
    if (message.contains("maxResultBuffer")) {
      return tooLarge("the result's rows are too large. Leave out or shorten the largest column.");
    }
    if (broken) {
      return remoteUnavailable("the database broke off the query: %s", message);
    }
    if (readOnly && state.equals(READ_ONLY_TRANSACTION)) {
      return new WriteRefused(message, script.text());
    }
    ErrorCode code = state.startsWith("40") ? ErrorCode.CONFLICT : ErrorCode.BAD_INPUT;
    if (current != null && complaint.offset() >= 0) {
      String hint = state.startsWith("42") && current.hasValueAt(complaint.offset())
          ? " A value is never read as SQL: add \"| identifier\" to a name, and choose a keyword"
              + " with {% if %}."
          : "";
      return new LineFailure(code, current.lineAt(complaint.offset()), message + hint);
    }
    return current != null && script.statements().size() > 1
        ? new LineFailure(code, current.line(), message)
        : new Failure(code, message);
  }

  private void reset() {
    try {
      if (!connection.isClosed() && dialect.reset(connection, script.statements())) {
        loan.markClean();
      }
    } catch (SQLException e) {
      log.debug("Could not reset a session, so its connection is closed", e);
    }
  }
}
