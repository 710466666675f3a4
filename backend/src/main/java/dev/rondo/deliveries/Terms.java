package dev.rondo.deliveries;

/**
 * How the ledger treats one kind of delivery.
 *
 * @param kind names it in the list of deliveries, such as {@code email}
 * @param retries how often a setback is followed by another attempt
 */
public record Terms(String kind, int retries, Recovery recovery) {}
