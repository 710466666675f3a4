/**
 * The data that flows between blocks.
 *
 * <p>A <em>value</em> is null or one of: {@code Boolean}, {@code Long}, {@code BigInteger} (only
 * past 64 bits), {@code BigDecimal}, {@code Double}, {@code String}, {@code LocalDate},
 * {@code LocalTime}, {@code LocalDateTime}, {@code ZonedDateTime}, {@code Duration}, a {@code List}
 * of values, an ordered {@code Map} of text keys to values, a {@link dev.rondo.values.Table} or a
 * {@link dev.rondo.values.Passage}. Nobody changes a value once it is handed on.
 */
package dev.rondo.values;
