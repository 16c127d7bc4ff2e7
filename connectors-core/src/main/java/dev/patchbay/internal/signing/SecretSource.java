package dev.patchbay.internal.signing;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.UrlTemplate;
import org.jspecify.annotations.Nullable;

/** Where a way to sign in finds a secret: it is the application's own, or it is in the config. */
public record SecretSource(@Nullable Secret own, String template) {
    public static SecretSource of(Secret own) {
        if (own.reveal().isBlank()) {
            throw Require.wrongDefinition("A secret of the way to sign in is empty. Give its value.");
        }
        return new SecretSource(own, "");
    }

    public static SecretSource inConfig(String template) {
        if (!UrlTemplate.PLACEHOLDER.matcher(template).find()) {
            // The text is not quoted, because it is probably the secret itself.
            throw Require.wrongDefinition(
                    "A secret of the way to sign in names no config field. Write \"{field}\", or pass a Secret.");
        }
        return new SecretSource(null, template);
    }

    public Secret get(UrlTemplate.Values values) {
        return own != null ? own : Secret.of(values.fill(template));
    }

    /** The failure for a secret that is not what it must be. */
    ConnectorException mustBe(String wanted) {
        return own != null
                ? Require.wrongDefinition("The application's key must be " + wanted + ".")
                : Inputs.invalid(template, "must be " + wanted);
    }
}
