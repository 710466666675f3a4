package dev.rondo.integrations;

/** Gives blocks and tools the client of a configured integration. */
public interface Clients {
  /** @throws Failure when there is no such integration, or it is of another type */
  <C extends IntegrationClient> C client(String id, Class<C> kind);
}
