/**
 * Jinja 3.1 templates whose output remembers what the author wrote and what data supplied. Start at
 * {@link dev.rondo.templates.Template}.
 *
 * <p>jinjava is the engine. Its {@code TreeParser} nests the tags and finds missing and mismatched
 * ends, its tag registry names our {@code Keyword}s, and its interpreter and nodes drive a render
 * through the {@code Tag}, {@code ExpressionStrategy} and node processor hooks.
 *
 * <p>These parts of it are replaced, because they give other answers than Jinja and have no hook
 * that could correct them:
 *
 * <ul>
 *   <li>The scanner ends an expression inside a nested dict, misses {@code endraw} after a minus
 *       and reports the line where a tag ends. Ours is in {@code syntax}; the tree parser cannot be
 *       given another, so it reads an outline of what ours found.
 *   <li>JUEL, with jinjava's filters, tests and functions, reaches Java objects by reflection and
 *       has other operators. See {@code syntax}, {@code library} and {@code runtime}.
 *   <li>Every tag, with the scopes, inheritance and snippet loading that belong to them.
 *   <li>The output, which in jinjava is a string and so cannot tell data from the author's text.
 * </ul>
 */
package dev.rondo.templates;
