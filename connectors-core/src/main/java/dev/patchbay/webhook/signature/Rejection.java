package dev.patchbay.webhook.signature;

/** Ends a verification. The message quotes nothing from the request. No stack trace, since forgeries can be many. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final String reason;

    Rejection(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    String reason() {
        return reason;
    }
}
