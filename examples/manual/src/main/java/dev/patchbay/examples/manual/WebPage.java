package dev.patchbay.examples.manual;

import dev.patchbay.ConnectorManager;
import dev.patchbay.connection.Tenant;
import dev.patchbay.web.InboundServlet;
import dev.patchbay.web.ManagementServlet;
import dev.patchbay.web.TenantMark;
import dev.patchbay.web.TenantResolver;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/** The listings of docs/web.md. */
final class WebPage {
    private WebPage() {}

    static void mount(ServletContext context, ConnectorManager manager) {
        context.addServlet("inbound", new InboundServlet(manager)).addMapping("/connectors/*");

        TenantResolver tenants = request -> organizationOf(request).map(id -> new Tenant("organization", id));
        ManagementServlet management =
                ManagementServlet.builder(manager, tenants).build();
        context.addServlet("management", management).addMapping("/patchbay/*");
    }

    static ManagementServlet withProxy(ConnectorManager manager, TenantResolver tenants) {
        return ManagementServlet.builder(manager, tenants)
                .proxy((connection, method, path) -> method.equals("GET") && path.startsWith("/contacts/"))
                .build();
    }

    static void guard(HttpServletRequest request, Tenant tenant) {
        TenantMark.check(request, tenant);
    }

    private static Optional<String> organizationOf(HttpServletRequest request) {
        return Optional.ofNullable(request.getSession(false))
                .map(session -> (String) session.getAttribute("organization"));
    }
}
