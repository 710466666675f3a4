package dev.rondo.reports;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block as the DAG view draws it. {@code parent} and {@code branch} place it in a container. */
public record GraphNode(
    String name,
    String type,
    @Nullable String parent,
    @Nullable String branch,
    List<String> dependsOn) {}
