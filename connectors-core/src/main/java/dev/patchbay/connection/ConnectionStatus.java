package dev.patchbay.connection;

/** What a settings page shows for a connection. */
public enum ConnectionStatus {
    /** In use. A passing outage of the provider does not change this. */
    ACTIVE,
    /** Switched off: calls and webhooks are refused, and the credentials are kept. */
    DISABLED,
    /** The grant is dead. Nothing is refreshed until the user authorizes again. */
    NEEDS_REAUTHORIZATION,
    /** The provider refuses the key, the password or the OAuth client. Calls and refreshes go on, and a success heals it. */
    MISCONFIGURED
}
