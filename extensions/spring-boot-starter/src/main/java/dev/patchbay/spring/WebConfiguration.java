package dev.patchbay.spring;

import dev.patchbay.ConnectorManager;
import dev.patchbay.web.ManagementServlet;
import dev.patchbay.web.ProxyFilter;
import dev.patchbay.web.TenantResolver;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Callbacks and webhooks; and, where the application can tell its tenants, the management API and the page. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class WebConfiguration {
    private static final String INBOUND = "patchbayInbound";
    private static final String MANAGEMENT = "patchbayManagement";

    @Bean
    @ConditionalOnMissingBean(name = INBOUND)
    FilterRegistrationBean<Filter> patchbayInbound(ConnectorManager manager) {
        return Mounts.first(INBOUND, new InboundFilter(manager));
    }

    @Bean
    @ConditionalOnBean(TenantResolver.class)
    ServletRegistrationBean<Servlet> patchbayManagement(
            ConnectorManager manager,
            TenantResolver tenants,
            PatchbayProperties properties,
            ObjectProvider<ManagementRoutes> optional,
            ObjectProvider<ProxyFilter> proxy) {
        String path = Mounts.checkedPath("patchbay.web.path", properties.web().path());
        ManagementServlet.Builder builder = ManagementServlet.builder(manager, tenants)
                .allowOrigins(properties.web().allowOrigins().toArray(String[]::new))
                .maxBodyBytes((int) Math.min(properties.web().maxBodySize().toBytes(), Integer.MAX_VALUE - 8));
        optional.orderedStream().forEach(routes -> routes.addTo(builder));
        proxy.ifAvailable(builder::proxy);
        return Mounts.servlet(MANAGEMENT, builder.build(), path + "/*");
    }

    @Bean
    @ConditionalOnBean(TenantResolver.class)
    FilterRegistrationBean<Filter> patchbayManagementCsrf() {
        return Mounts.withoutCsrfToken(MANAGEMENT);
    }
}
