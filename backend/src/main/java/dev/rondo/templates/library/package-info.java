/**
 * The operators, filters, tests, methods and functions of the language. Only {@code templates} uses
 * it. To add a filter, {@code define} it in the class of its family.
 */
package dev.rondo.templates.library;
