/**
 * Reads a template's text into pieces, and its expressions into trees. Only {@code templates} uses
 * it.
 */
package dev.rondo.templates.syntax;
