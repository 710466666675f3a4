package dev.rondo.bus;

/** An event-bus address and the record that its messages are. */
public record Address<T extends Record>(String name, Class<T> type) {}
