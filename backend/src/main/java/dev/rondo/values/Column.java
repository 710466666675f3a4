package dev.rondo.values;

/** A column of a result. Names are unique within one result. */
public record Column(String name, Type type) {
  /**
   * What the cells that are not null hold. A date or time that Java has no value for, such as
   * {@code infinity}, is a {@code String}.
   */
  public enum Type {
    /** {@code String} */
    TEXT,
    /** {@code Long}, or {@code BigInteger} past 64 bits */
    INTEGER,
    /** {@code BigDecimal}, or {@code Double} for NaN and the infinities */
    DECIMAL,
    /** {@code Double} */
    FLOAT,
    /** {@code Boolean} */
    BOOLEAN,
    /** {@code LocalDate} */
    DATE,
    /** {@code LocalTime} */
    TIME,
    /** {@code LocalDateTime} */
    DATETIME,
    /** {@code ZonedDateTime} */
    INSTANT,
    /** Any value: JSON documents and arrays */
    JSON;

    public boolean isNumber() {
      return this == INTEGER || this == DECIMAL || this == FLOAT;
    }
  }
}
