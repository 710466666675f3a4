package dev.rondo.deliveries;

/** How far a delivery has come. */
public enum DeliveryStatus {
  SENDING,
  SENT,
  FAILED,
  /** It may have arrived, and there is no way to tell. */
  UNKNOWN
}
