package dev.patchbay.connection;

/** What became of the grant at the provider when a connection was deleted. */
public enum Revocation {
    /** The provider confirmed it. */
    REVOKED,
    /** The provider refused or did not answer, so the grant may still be valid there. */
    FAILED,
    /** The connection has no OAuth grant, the connector has no way to revoke one, or the caller chose not to. */
    NOT_APPLICABLE
}
