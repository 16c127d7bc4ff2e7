package dev.patchbay.webhook.signature;

import dev.patchbay.http.WebRequest;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HubSpot signs the URL with the escapes of twelve characters decoded, and all others as they are. */
final class HubSpotContent implements SignatureProof.Content {
    // The escapes of : / ? @ ! $ ' ( ) * , ;
    private static final Pattern DECODED = Pattern.compile("(?i)%(3A|2F|3F|40|21|24|27|28|29|2A|2C|3B)");

    private final SignedTemplate layout = new SignedTemplate("{method}{url}{body}{timestamp}");

    @Override
    public List<List<byte[]>> messages(WebRequest request, String timestamp) throws Rejection {
        String url = DECODED.matcher(request.url())
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
        return layout.messages(request.at(url), timestamp);
    }
}
