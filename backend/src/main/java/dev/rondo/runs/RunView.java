package dev.rondo.runs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.access.Access;
import dev.rondo.reports.GraphNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run with its blocks, as {@code GET /runs/{id}} gives it. */
public record RunView(
    @JsonUnwrapped RunSummary summary,
    Access access,
    Map<String, @Nullable Object> parameters,
    List<GraphNode> graph,
    List<BlockView> blocks) {}
