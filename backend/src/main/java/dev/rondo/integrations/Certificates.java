package dev.rondo.integrations;

import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.stream.Stream;

/** Tells a refused certificate, which no retry mends, from other faults of a connection. */
public final class Certificates {
  private Certificates() {}

  public static boolean wasRefused(Throwable fault) {
    return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
        .anyMatch(CertificateException.class::isInstance);
  }
}
