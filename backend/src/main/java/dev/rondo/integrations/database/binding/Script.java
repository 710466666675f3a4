package dev.rondo.integrations.database.binding;

import java.util.List;

/**
 * A block's SQL with its values in place.
 *
 * @param text all of it, comments included
 */
public record Script(String text, List<BoundStatement> statements) {}
