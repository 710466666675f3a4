package dev.rondo.app.cli;

import java.util.Map;

/** The body of {@code POST /runs}. */
record RunRequest(String source, Map<String, String> parameters, boolean dryRun) {}
