package dev.rondo.runs;

import static dev.rondo.errors.Failure.forbidden;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.access.Access;
import dev.rondo.access.Role;
import dev.rondo.access.Sharing;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Conditions;
import dev.rondo.db.Database;
import dev.rondo.errors.Failure;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.reports.GraphNode;
import dev.rondo.reports.Output;
import dev.rondo.reports.Report;
import dev.rondo.reports.Reports;
import io.vertx.sqlclient.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads runs. A run is shared as its report is; a run of an unsaved report is its starter's. */
public final class RunHistory {
  /**
   * The condition on a run that a user who is no admin may view it, with {@code ?} for their id.
   */
  public static final String VISIBLE =
      "(report_id = any(array(select id from reports where access_of('report', id, ?) is not null))"
          + " or (report_id is null and started_by = ?))";

  private static final String SELECT = """
      select r.*, v.version, u.name as starter
      from runs r left join versions v on v.id = r.version_id left join users u on u.id = r.started_by
      """;

  private record Owner(@Nullable String reportId, @Nullable String startedBy) {}

  private final Database db;
  private final Reports reports;
  private final Sharing sharing;

  public RunHistory(Database db, Reports reports, Sharing sharing) {
    this.db = db;
    this.reports = reports;
    this.sharing = sharing;
  }

  public Optional<Access> accessOf(User user, UUID id) {
    return db.first(
            "select report_id, started_by from runs where id = $1",
            row -> new Owner(row.getString(0), row.getString(1)),
            id)
        .flatMap(owner -> owner.reportId() != null
            ? sharing.accessOf(db, user, Report.resource(owner.reportId()))
            : Optional.of(user.role() == Role.VIEWER ? Access.VIEW : Access.EDIT)
                .filter(own -> user.role() == Role.ADMIN || user.id().equals(owner.startedBy())));
  }

  public Access require(User user, UUID id, Access needed) {
    Optional<Access> access = accessOf(user, id);
    if (access.orElseThrow(() -> missing(id)).compareTo(needed) < 0) {
      throw forbidden("you may view this run, but only an editor of its report may stop it.");
    }
    return access.get();
  }

  /** Checks nobody's access; the view only carries it. */
  public RunView view(UUID id, Access access) {
    // The run is read first, so that one which has ended is never shown with older blocks.
    Row row =
        db.first(SELECT + "where r.id = $1", found -> found, id).orElseThrow(() -> missing(id));
    Run run = Run.from(row);
    RunSummary summary = RunSummary.from(row);
    List<GraphNode> graph = run.report(reports).graph();
    Map<String, List<BlockView>> byName = StoredBlock.of(db, id).stream()
        .map(BlockView::of)
        .sorted(Comparator.comparing(BlockView::iteration, RunHistory::compareEntries))
        .collect(Collectors.groupingBy(BlockView::name));
    List<BlockView> blocks = graph.stream()
        .flatMap(node -> byName
            .getOrDefault(
                node.name(),
                List.of(BlockView.of(new StoredBlock(unstarted(node, summary), false))))
            .stream())
        .toList();
    return new RunView(summary, access, run.parameters(), graph, blocks);
  }

  public Status status(UUID id) {
    return db.first(
            "select status from runs where id = $1",
            row -> Columns.constant(row, "status", Status.class),
            id)
        .orElseThrow(() -> missing(id));
  }

  /** The whole output of a block that has one. */
  public Output output(UUID id, String step) {
    Checkpoint block = Checkpoint.find(db, id, step)
        .orElseThrow(() -> notFound(
            "the run has no result for \"%s\". Inside a loop, add the entry's index, as in mail[0].",
            step));
    if (block.output() == null) {
      throw notFound(
          "\"%s\" has no result: its status is %s.", step, Columns.stored(block.status()));
    }
    return block.output();
  }

  /** Newest first. */
  Page<RunSummary> list(
      User user, Optional<String> report, Optional<Status> status, Paging paging) {
    Conditions where =
        new Conditions(paging.fetch()).and("position < ?", paging.afterNumber(Long.MAX_VALUE));
    report.ifPresent(
        id -> where.and("report_id = ?", reports.require(user, id, Access.VIEW).id()));
    status.ifPresent(wanted -> where.and("status = ?", wanted));
    if (report.isEmpty() && user.role() != Role.ADMIN) {
      where.and(VISIBLE, user.id());
    }
    List<Row> rows = db.list(
        SELECT + where.sql() + " order by position desc limit $1", row -> row, where.arguments());
    return paging.page(rows, row -> row.getLong("position")).map(RunSummary::from);
  }

  private static int compareEntries(List<Integer> left, List<Integer> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      int order = left.get(i).compareTo(right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }

  private static Checkpoint unstarted(GraphNode node, RunSummary run) {
    Checkpoint waiting = Checkpoint.waiting(node.name(), node.type());
    if (run.finishedAt() == null) {
      return waiting;
    }
    return waiting.ended(
        run.status() == Status.CANCELLED ? Status.CANCELLED : Status.SKIPPED,
        "The run ended before it started.",
        run.finishedAt());
  }

  private static Failure missing(UUID id) {
    return notFound("there is no run \"%s\".", id);
  }
}
