package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_STATE_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.schema.Json;
import dev.patchbay.testkit.TestBrowser;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The device flow and posted callbacks, through the servlets. */
class OAuthRoutesTest {
    @AutoClose
    private final DeviceProvider tv = new DeviceProvider();

    @AutoClose
    private final Site site = new Site(null, manager -> manager.connector(tv.connector)).start();

    private final User acme = site.user("acme");

    @Test
    void device_userApproves_pollGivesTheConnectionToItsTenantAlone() {
        User.Reply started = acme.post("/connections/tv/device", "");
        String poll = "{'id': '" + started.text("/id") + "'}";
        assertThat(acme.get("/catalogue/tv").text("/authMethods/0/deviceCode")).isEqualTo("true");
        assertThat(started.body()).contains(DeviceProvider.USER_CODE).doesNotContain("device-secret");
        site.clock.advance(Duration.ofSeconds(1));
        assertThat(acme.post("/connections/tv/device/poll", poll)
                        .json()
                        .required("connection")
                        .isNull())
                .isTrue();

        tv.userAnswers(true);
        site.clock.advance(Duration.ofSeconds(1));

        site.user("globex").post("/connections/tv/device/poll", poll).failsWith(CONNECTOR_OAUTH_STATE_INVALID);
        assertThat(acme.post("/connections/tv/device/poll", poll).text("/connection/status"))
                .isEqualTo("ACTIVE");
    }

    @Test
    void callback_postedWithoutTheCookie_connectsAfterOneRedirect() {
        TestBrowser browser = new TestBrowser();
        String query = URI.create(browser.follow(site.scope("acme").authorize("crm", Json.object(), "/settings"))
                        .url())
                .getRawQuery();

        User.Reply posted = site.stranger()
                .with("Content-Type", "application/x-www-form-urlencoded")
                .raw("POST", "/connectors/crm/oauth/callback", query.getBytes(UTF_8));

        assertThat(site.stranger()
                        .forward(browser.get(posted.header("Location")))
                        .header("Location"))
                .endsWith("/settings");
        assertThat(acme.get("/connections/crm").text("/status")).isEqualTo("ACTIVE");
    }
}
