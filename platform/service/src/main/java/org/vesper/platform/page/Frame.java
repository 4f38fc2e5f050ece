package org.vesper.platform.page;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Named;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.ApiClient;

/** What the layout shows around every page. */
@Named
@RequestScoped
public class Frame {
    public static final String API_REFERENCE = PagePaths.ALL + "/api";

    private final String service;
    private final List<Menu.Link> links;
    private final RoutingContext request;
    private final Notices notices;

    Frame(
            @ConfigProperty(name = "quarkus.application.name") String service,
            Instance<Menu> menu,
            RoutingContext request,
            Notices notices) {
        this.service = service;
        this.links = Stream.concat(
                        menu.stream().flatMap(own -> own.links().stream()),
                        Stream.of(Menu.Link.to("API", API_REFERENCE)))
                .toList();
        this.request = request;
        this.notices = notices;
    }

    public String service() {
        return service;
    }

    /** A public page never looks at the login, so there it offers one way in to the private ones. */
    public List<Menu.Link> links() {
        Stream<Menu.Link> open = links.stream()
                .filter(link -> link.roles().isEmpty() || link.roles().stream().anyMatch(this::has));
        Stream<Menu.Link> wayIn = login().isEmpty()
                        && links.stream().anyMatch(link -> !link.roles().isEmpty())
                ? Stream.of(Menu.Link.to("Staff pages", PagePaths.STAFF))
                : Stream.empty();
        return Stream.concat(open, wayIn).toList();
    }

    public boolean isAt(Menu.Link link) {
        return PagePaths.isUnder(link.path(), request);
    }

    public boolean has(String role) {
        return login().filter(identity -> identity.hasRole(role)).isPresent();
    }

    public @Nullable String user() {
        return login().map(identity -> identity.getPrincipal().getName()).orElse(null);
    }

    /** What the last form did. It is shown once. */
    public @Nullable String notice() {
        return notices.take(request).orElse(null);
    }

    /** Whether htmx asked, which puts the answer into a page that it already has. */
    public boolean isPartial() {
        return request.request().getHeader(PageAnswers.FROM_HTMX) != null;
    }

    /** The present listing from another cursor, with its other parameters kept. */
    public String from(String cursor) {
        return request.queryParams().entries().stream()
                .filter(parameter -> !parameter.getKey().equals("cursor"))
                .map(parameter ->
                        ApiClient.escape(parameter.getKey()) + "=" + ApiClient.escape(parameter.getValue()) + "&")
                .collect(Collectors.joining("", "?", "cursor=" + ApiClient.escape(cursor)));
    }

    String home() {
        return links.get(0).path();
    }

    Optional<String> staffHome() {
        return links.stream()
                .filter(link -> link.roles().stream().anyMatch(this::has))
                .map(Menu.Link::path)
                .findFirst();
    }

    private Optional<SecurityIdentity> login() {
        return request.user() instanceof QuarkusHttpUser user
                ? Optional.of(user.getSecurityIdentity()).filter(identity -> !identity.isAnonymous())
                : Optional.empty();
    }
}
