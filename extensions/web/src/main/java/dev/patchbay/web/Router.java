package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_METHOD_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ROUTE_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TENANT_REQUIRED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds a request's route, and lets it through only with a tenant and from the application's own pages. */
record Router(List<Route> routes, ConnectorManager manager, TenantResolver tenants, Origins origins, int maxBodyBytes) {
    Router {
        routes = List.copyOf(routes);
    }

    WebResponse answer(HttpServletRequest servletRequest, WebRequest request) {
        String path = servletRequest.getPathInfo();
        if (path == null) {
            return toPage(servletRequest);
        }
        List<Route> atPath =
                routes.stream().filter(route -> route.match(path).isPresent()).toList();
        if (atPath.isEmpty()) {
            throw new ConnectorException(
                    CONNECTOR_ROUTE_NOT_FOUND, "There is nothing at this URL. openapi.json lists the routes.");
        }
        String method = request.method().equals("HEAD") ? "GET" : request.method();
        Route route = atPath.stream()
                .filter(each -> each.method().equals(method))
                .findFirst()
                .orElse(null);
        if (route == null) {
            return otherMethod(request, atPath.stream().map(Route::method).collect(Collectors.joining(", ")));
        }
        Map<String, String> placeholders = route.match(path).orElseThrow();
        if (route.open()) {
            return route.handler().apply(new Call(request, placeholders, null, maxBodyBytes));
        }
        origins.requireOwn(request);
        ScopedConnectors scope = manager.scope(tenants.resolve(servletRequest)
                .orElseThrow(() -> new ConnectorException(
                        CONNECTOR_TENANT_REQUIRED, "You are not signed in, or may not do this. Sign in again.")));
        TenantMark.check(servletRequest, scope.tenant());
        return route.handler()
                .apply(new Call(request, placeholders, scope, maxBodyBytes))
                .withHeader(TenantMark.HEADER, TenantMark.of(scope.tenant()));
    }

    /** The page's links are relative, so it needs the closing slash. So is this one, for a proxy that adds a prefix. */
    private static WebResponse toPage(HttpServletRequest request) {
        String mount = request.getServletPath();
        if (!request.getHttpServletMapping().getPattern().endsWith("/*")) {
            throw new ConnectorException(
                    CONNECTOR_BUILD_INVALID,
                    "The management servlet is mapped wrongly. Use a prefix, like /patchbay/*.");
        }
        String last = URLEncoder.encode(mount.substring(mount.lastIndexOf('/') + 1), UTF_8);
        return WebResponse.of(302).withHeader("Location", last.replace("+", "%20") + "/");
    }

    private WebResponse otherMethod(WebRequest request, String allowed) {
        WebResponse reply = request.method().equals("OPTIONS")
                ? origins.preflight(request, allowed)
                : WebResponse.problem(new ConnectorException(
                        CONNECTOR_METHOD_NOT_ALLOWED, "This URL does not take that method. Use " + allowed + "."));
        return reply.withHeader("Allow", allowed);
    }
}
