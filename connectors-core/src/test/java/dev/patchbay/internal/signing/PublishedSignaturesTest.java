package dev.patchbay.internal.signing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.crypto.Secret;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples that the vendors publish, with their example keys. They name real hosts, so nothing is sent. */
class PublishedSignaturesTest {
    private static final UrlTemplate.Values NO_CONFIG = new UrlTemplate.Values(name -> null, Map.of());

    @Test
    void oauth1_netSuitesRestExample_givesItsSignature() {
        OAuth1Signer signer = new OAuth1Signer(
                pair(
                        "ef40afdd8abaac111b13825dd5e5e2ddddb44f86d5a0dd6dcf38c20aae6b67e4",
                        "d26ad321a4b2f23b0741c8d38392ce01c3e23e109df6c96eac6d099e9ab9e8b5"),
                pair(
                        "2b0ce516420110bcbd36b69e99196d1b7f6de3c6234c5afb799b73d87569f5cc",
                        "c29a677df7d5439a458c063654187e3d678d73aca8e3c9d8bea1478a3eb0d295"),
                "123456",
                "HMAC-SHA256");
        WireRequest request = get("https://123456.suitetalk.api.netsuite.com/services/rest/record/v1/employee/40");

        signer.sign(request, NO_CONFIG, Instant.ofEpochSecond(1508242306), "fjaLirsIcCGVZWzBX0pg");

        assertThat(request.headers().get("Authorization"))
                .startsWith("OAuth realm=\"123456\", ")
                .endsWith("oauth_signature=\"B5OIWznZ2YP0OB7VrJrGkYsTh%2B8H%2B5T9Hag%2Bo92q0zY%3D\"");
    }

    @Test
    void oauth1_exampleOfTheSpecification_givesItsSignature() {
        OAuth1Signer signer = new OAuth1Signer(
                pair("dpf43f3p2l4k3l03", "kd94hf93k423kf44"),
                pair("nnch734d00sl2jdk", "pfkkdhi9sl3r4s00"),
                null,
                "HMAC-SHA1");
        WireRequest request = get("http://photos.example.net:80/photos?file=vacation.jpg&size=original");

        signer.sign(request, NO_CONFIG, Instant.ofEpochSecond(1191242096), "kllo9940pd9333jh");

        assertThat(request.headers().get("Authorization"))
                .endsWith("oauth_signature=\"tR3%2BTy81lMeYAr%2FFid0kMTYa%2FWM%3D\"");
    }

    @Test
    void aws_iamExample_givesItsSignature() {
        WireRequest request = get("https://iam.amazonaws.com/?Action=ListUsers&Version=2010-05-08");
        request.plainHeader("Content-Type", "application/x-www-form-urlencoded; charset=utf-8");

        new AwsSigner(
                        "iam",
                        "us-east-1",
                        "AKIDEXAMPLE",
                        SecretSource.of(Secret.of("wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY")),
                        null)
                .sign(request, NO_CONFIG, Instant.parse("2015-08-30T12:36:00Z"));

        assertThat(request.headers())
                .containsEntry(
                        "Authorization",
                        "AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/20150830/us-east-1/iam/aws4_request, SignedHeaders=content-type;host;x-amz-date, Signature=5d672d79c15b13162d9279b0855cfba6789a8edb4c82c400e06b5924a6f2b5d7");
    }

    private static OAuth1Signer.Pair pair(String key, String secret) {
        return new OAuth1Signer.Pair(key, SecretSource.of(Secret.of(secret)));
    }

    private static WireRequest get(String url) {
        return new WireRequest("GET", URI.create(url), null);
    }
}
