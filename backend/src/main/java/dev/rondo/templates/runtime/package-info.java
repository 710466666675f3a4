/**
 * What expressions compute with, and the limits on computing. Only {@code templates} uses it.
 *
 * <p>Inside a render a value is never null. It is {@code None}, {@code Undefined}, a Boolean, Long,
 * BigInteger, BigDecimal or Double, a String or {@code Text}, a date, time or Duration, a
 * {@code Sequence}, {@code Dict} or Table, or something {@code Invocable} or {@code Attributed}.
 * Nothing is reached by reflection, so a template can touch no other Java object.
 */
package dev.rondo.templates.runtime;
