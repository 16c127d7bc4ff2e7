package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_DENIED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_TOKEN_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.testkit.TestBrowser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Callbacks that come as a form from the provider's page, and so without the application's cookie. */
class FormPostTest extends OAuthFixture {
    private String state;

    @BeforeEach
    void begin() {
        start(connector(stubOAuth().formPost()));
        stub.on("/token", TOKENS);
        WebResponse redirect = acme.authorize(crm, EU, "/settings");
        browser.receive(redirect);
        state = sentTo(redirect).query("state").orElseThrow();
    }

    @Test
    void post_fromTheBrowserThatBegan_connectsOnAnyNodeWithNoCodeInAUrl() {
        String next = post("code=the%2Bcode");

        assertThat(next).startsWith(manager.callbackUrl("crm")).doesNotContain("code");
        assertThat(stub.requests()).isEmpty();
        assertReturned(rig.manager(crm).handle(browser.get(next)));
        assertThat(form(stub.last())).containsEntry("code", "the+code");
        assertThat(manager.handle(browser.get(next)).status()).isEqualTo(400);
    }

    @Test
    void post_withTheCookie_connectsAtOnce() {
        String url = manager.callbackUrl("crm");

        assertReturned(manager.handle(WebRequest.builder("POST", url)
                .headers(browser.get(url).headers())
                .body("state=" + state + "&code=c")
                .build()));
    }

    @Test
    void post_fromAnotherBrowser_connectsNeitherThereNorInTheOneThatBegan() {
        String next = post("code=someone-elses");

        assertThat(manager.handle(new TestBrowser().get(next)).status()).isEqualTo(400);
        assertThat(manager.handle(browser.get(next.replaceFirst("=[^=]+$", "=guessed")))
                        .status())
                .isEqualTo(400);
        assertReturned(manager.handle(browser.get(next.replaceFirst("&.*", ""))), CONNECTOR_OAUTH_TOKEN_FAILED);
        assertThat(stub.requests()).isEmpty();
    }

    @Test
    void post_denial_isReported() {
        assertReturned(manager.handle(browser.get(post("error=access_denied"))), CONNECTOR_OAUTH_DENIED);
    }

    @Test
    void post_unknownStateOrHugeBody_isRefused() {
        assertThat(send("state=unknown&code=c").status()).isEqualTo(400);
        assertThat(send("state=" + state + "&code=" + "c".repeat(70_000)).status())
                .isEqualTo(413);
    }

    private String post(String fields) {
        return send("state=" + state + "&" + fields).header("Location").orElseThrow();
    }

    private WebResponse send(String form) {
        return manager.handle(WebRequest.builder("POST", manager.callbackUrl("crm"))
                .body(form)
                .build());
    }
}
