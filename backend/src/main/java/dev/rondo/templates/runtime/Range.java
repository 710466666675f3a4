package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Objects;

/** The numbers of {@code range()}, worked out when asked for. */
public final class Range extends AbstractList<Object> {
  private final long start;
  private final long stop;
  private final long step;
  private final int size;

  public Range(long start, long stop, long step) {
    if (step == 0) {
      throw badInput("the step of a range cannot be zero.");
    }
    BigInteger stride = BigInteger.valueOf(step);
    BigInteger count = BigInteger.valueOf(stop)
        .subtract(BigInteger.valueOf(start))
        .add(stride)
        .subtract(BigInteger.valueOf(stride.signum()))
        .divide(stride)
        .max(BigInteger.ZERO);
    if (count.compareTo(BigInteger.valueOf(Budget.MAX_STEPS)) > 0) {
      throw tooLarge("a range cannot have more than %s numbers.", Budget.grouped(Budget.MAX_STEPS));
    }
    this.start = start;
    this.stop = stop;
    this.step = step;
    this.size = count.intValue();
  }

  /** The numbers at the positions from one up to another. */
  public Range slice(long from, long to, long stride) {
    return new Range(start + from * step, start + to * step, step * stride);
  }

  @Override
  public Object get(int index) {
    return start + Objects.checkIndex(index, size) * step;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String toString() {
    return "range(" + start + ", " + stop + (step == 1 ? "" : ", " + step) + ")";
  }
}
