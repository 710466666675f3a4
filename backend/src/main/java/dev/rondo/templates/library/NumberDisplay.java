package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Filters that write numbers for readers. They round half away from zero, and show none as nothing.
 */
final class NumberDisplay {
  private static final List<String> SIZES = List.of("k", "M", "G", "T", "P", "E", "Z", "Y");

  /** Listed on first use, which takes a moment. */
  private static final class Locales {
    static final Set<Locale> KNOWN = Set.copyOf(Arrays.asList(NumberFormat.getAvailableLocales()));

    private Locales() {}
  }

  private NumberDisplay() {}

  static void define(Library<Object> filters) {
    filters
        .define(
            "number(decimals, locale)",
            (value, given) -> value instanceof None ? "" : number(value, given))
        .define(
            "percent(decimals, locale)",
            (value, given) -> value instanceof None
                ? ""
                : write(
                    NumberFormat.getPercentInstance(locale(given, 1)),
                    NumberFilters.requireDecimal(value, "percent"),
                    given.whole(0, 1),
                    2))
        .define(
            "currency(code, decimals, locale)",
            (value, given) -> value instanceof None ? "" : currency(value, given))
        .define("filesizeformat(binary)", NumberDisplay::fileSize);
  }

  private static String number(Object value, Parameters given) {
    BigDecimal number = NumberFilters.requireDecimal(value, "number");
    int ownPlaces =
        value instanceof Double ? Math.max(0, number.stripTrailingZeros().scale()) : number.scale();
    return write(
        NumberFormat.getNumberInstance(locale(given, 1)), number, given.whole(0, ownPlaces), 0);
  }

  private static String currency(Object value, Parameters given) {
    Currency currency;
    try {
      currency = Currency.getInstance(LetterCase.upper(given.text(0, "USD")));
    } catch (IllegalArgumentException e) {
      throw badInput(
          "%s is not a currency. Write its code, such as \"EUR\".", Printer.brief(given.get(0)));
    }
    NumberFormat format = NumberFormat.getCurrencyInstance(locale(given, 2));
    format.setCurrency(currency);
    long places = given.whole(1, Math.max(0, currency.getDefaultFractionDigits()));
    return write(format, NumberFilters.requireDecimal(value, "currency"), places, 0);
  }

  /** @param shift the places by which the format itself moves the point */
  private static String write(NumberFormat format, BigDecimal number, long decimals, int shift) {
    int places = Arithmetic.places(decimals);
    format.setMaximumFractionDigits(places);
    format.setMinimumFractionDigits(places);
    Budget.work(Budget.OBJECT);
    return Budget.charged(format.format(number.setScale(places + shift, RoundingMode.HALF_UP)));
  }

  private static Locale locale(Parameters given, int index) {
    if (!given.has(index)) {
      return Locale.US;
    }
    Locale locale =
        Locale.forLanguageTag(Characters.head(given.text(index), Budget.OBJECT).replace('_', '-'));
    if (locale.getLanguage().isEmpty() || !Locales.KNOWN.contains(locale)) {
      throw badInput(
          "%s is not a locale. Write one like \"de-DE\".", Printer.brief(given.get(index)));
    }
    return locale;
  }

  private static Object fileSize(Object value, Parameters given) {
    double bytes = Arithmetic.toDouble(NumberFilters.requireDecimal(value, "filesizeformat"));
    boolean binary = given.flag(0, false);
    int base = binary ? 1024 : 1000;
    if (bytes < base) {
      return Arithmetic.big(bytes) + (bytes == 1 ? " Byte" : " Bytes");
    }
    int size = 0;
    while (size < SIZES.size() - 1 && bytes >= Math.pow(base, size + 2)) {
      size++;
    }
    String unit = binary ? LetterCase.upper(SIZES.get(size)) + "iB" : SIZES.get(size) + "B";
    return Layout.format(base * bytes / Math.pow(base, size + 2), ".1f") + " " + unit;
  }
}
